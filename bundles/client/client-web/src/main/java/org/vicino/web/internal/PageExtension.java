package org.vicino.web.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.app.Event;
import org.vicino.app.User;
import org.vicino.app.outline.Outliner;
import org.vicino.web.internal.data.Form;

/** What one kind of page adds while a user is signed in. On a computer, that is the endpoint for a phone. */
public interface PageExtension extends AutoCloseable {
    /** Makes one for each sign-in. */
    interface Factory {
        PageExtension open(User user, Outliner outliner);
    }

    /** Further actions, by name. */
    default Map<String, Function<Form, Object>> actions() {
        return Map.of();
    }

    /** What the scripts get as {@code state.phone}. */
    default Optional<Object> status() {
        return Optional.empty();
    }

    default void hear(Event event) {}

    @Override
    default void close() {}
}
