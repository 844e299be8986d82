package org.vicino.web.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.web.internal.data.Form;

/** What the page can ask for, by name. */
final class Actions {
    private final Map<String, Function<Form, Object>> actions = new HashMap<>();
    private final Runnable askAgain;

    /** @param askAgain starts a request, and does not wait for it */
    Actions(
            Session session,
            SharingActions sharing,
            MapActions map,
            PrivateZones zones,
            ChatActions chat,
            Companion companion,
            News news,
            Runnable askAgain) {
        this.askAgain = askAgain;
        // A change of what near means is the user's word to ask again. A move never is. The session itself follows up
        // a new buddy, and asking here too would use up the tests of their update.
        actions.put("share", sharing::share);
        command("accept", sharing::accept);
        command("remove", sharing::remove);
        actions.put("invitation", form -> sharing.invitation());
        command("seen", form -> news.markSeen((long) form.number("upTo")));
        command("block", sharing::block);
        command("unblock", sharing::unblock);
        command("revoke", sharing::revoke);
        command("decline", sharing::decline);
        command("group", sharing::changeGroup);
        command("query", thenAsk(sharing::changeQuery));
        command("threshold", thenAsk(sharing::changeThreshold));
        command("verify", thenAsk(sharing::verify));
        command("pause", form -> session.setPaused(form.flag("paused")));
        command("ask", form -> session.ask());
        actions.put("safety-number", sharing::safetyNumber);
        actions.put("catalogue", form -> session.catalogue());

        command("move", map::move);
        command("streets", map::chooseStreets);
        actions.put("preview", map::preview);
        command("add-zone", form -> zones.add(form, session));
        actions.put(
                "home-zone",
                form -> zones.round(new Position(form.number("lat"), form.number("lon")), form.number("size")));
        command("remove-zone", form -> zones.remove(form, session));
        actions.put("granules", map::granules);
        actions.put("shape", map::shape);

        command("send", chat::send);
        command("read", chat::markRead);
        command("delete-chat", chat::delete);
        actions.put("messages", chat::messages);

        actions.putAll(companion.actions());
    }

    Optional<Function<Form, Object>> find(String name) {
        return Optional.ofNullable(actions.get(name));
    }

    /** An action that has no result. */
    static Function<Form, Object> done(Consumer<Form> command) {
        return form -> {
            command.accept(form);
            return true;
        };
    }

    private void command(String name, Consumer<Form> command) {
        actions.put(name, done(command));
    }

    private Consumer<Form> thenAsk(Consumer<Form> command) {
        return command.andThen(form -> askAgain.run());
    }
}
