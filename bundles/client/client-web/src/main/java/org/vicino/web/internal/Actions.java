package org.vicino.web.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Semantics;
import org.vicino.app.Decisions;
import org.vicino.app.User;
import org.vicino.app.chat.Conversations;
import org.vicino.app.dialogue.Report;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.data.Qr;

/** What the page can ask for, by name. Each reads its form, and calls the app. */
final class Actions {
    private final Map<String, Function<Form, Object>> actions = new HashMap<>();

    /** A text, and the same as a QR code. */
    record Code(String text, Qr qr) {
        static Code of(String text) {
            return new Code(text, Qr.of(text));
        }
    }

    /** @param undelivered why the server has yet to hear of the change */
    record Told(List<String> lines, Optional<String> undelivered) {}

    Actions(User user, SharingForms sharing, MapActions map, News news, PageExtension extension) {
        Session session = user.session();
        Decisions decisions = user.decisions();
        Conversations chat = user.chat();
        Function<Form, Address> buddy = form -> decisions.address(form.text("buddy"));
        Function<Form, List<String>> typed = form -> List.of(form.text("buddy"));

        change("share", form -> decisions.share(sharing.wish(form), form.consent()));
        change("revoke", form -> decisions.revoke(typed.apply(form), Optional.empty()));
        change("remove", form -> decisions.remove(form.text("buddy")));
        change("accept", typed.andThen(decisions::accept));
        change("decline", typed.andThen(decisions::decline));
        change("block", typed.andThen(decisions::block));
        change("unblock", typed.andThen(decisions::unblock));
        change("verify", form -> decisions.verify(form.text("buddy"), form.text("number")));
        change(
                "pause",
                form -> form.flag("paused") ? decisions.pause(Optional.empty(), form.consent()) : decisions.resume());
        change("update", form -> decisions.updateNow());
        change("add-zone", form -> user.zones().add(sharing.zone(form), form.consent()));
        change("remove-zone", form -> user.zones().remove(form.text("name"), form.consent()));
        command("query", form -> user.setQuery(form.number("threshold"), form.choice("semantics", Semantics.class)));
        command("threshold", form -> user.setThreshold(buddy.apply(form), form.optionalNumber("threshold")));
        command("ask", form -> session.ask());
        actions.put("invitation", form -> Code.of(session.invitation().link()));
        actions.put("safety-number", buddy.andThen(session::safetyNumber).andThen(Code::of));
        actions.put("catalogue", form -> session.catalogue());
        actions.put("preview", sharing::preview);
        actions.put("own-granule", sharing::ownGranule);
        actions.put("home-zone", sharing::homeZone);
        actions.put("granules", map::granules);
        actions.put("shape", map::shape);
        command("move", map::move);
        command("streets", map::chooseStreets);
        command("seen", form -> news.markSeen((long) form.number("upTo")));
        command("send", form -> chat.send(buddy.apply(form), form.text("message")));
        command("read", form -> chat.log().markRead(buddy.apply(form), (long) form.number("upTo")));
        command("delete-chat", form -> chat.log().delete(buddy.apply(form)));
        actions.put("messages", form -> chat.log().with(buddy.apply(form)));
        actions.putAll(extension.actions());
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

    private void change(String name, Function<Form, Report> change) {
        actions.put(
                name,
                change.andThen(
                        report -> new Told(report.lines(), report.undelivered().map(VicinoException::getMessage))));
    }
}
