package org.vicino.web.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Session;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.outline.Outliner;

/** What one kind of page adds to a signed-in session: the endpoint for a phone, or the app's notifications. */
public interface Companion extends AutoCloseable {
    /** Makes one, once the page's own listeners are in place. */
    interface Factory {
        Companion attend(Session session, Outliner outliner);
    }

    /** Further actions, by name. */
    default Map<String, Function<Form, Object>> actions() {
        return Map.of();
    }

    /** What the scripts get as {@code state.phone}. */
    default Optional<Object> status() {
        return Optional.empty();
    }

    /** Is told of a message that has been saved. */
    default void hear(Chat.Message message) {}

    /** The session is online, and the page is whole. */
    default void begin() {}

    @Override
    default void close() {}
}
