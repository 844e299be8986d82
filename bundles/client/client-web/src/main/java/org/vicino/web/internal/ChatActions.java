package org.vicino.web.internal;

import java.time.Clock;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.client.Chat;
import org.vicino.web.internal.data.Form;

/** The page's actions on the messages with one buddy. */
record ChatActions(Chat chat, ChatLog log, Function<Form, Address> buddy, Clock clock) {
    void send(Form form) {
        Address to = buddy.apply(form);
        String text = form.text("message");
        chat.send(to, text);
        log.add(to, true, clock.instant(), text);
    }

    void markRead(Form form) {
        log.markRead(buddy.apply(form), (long) form.number("upTo"));
    }

    void delete(Form form) {
        log.delete(buddy.apply(form));
    }

    Object messages(Form form) {
        return log.with(buddy.apply(form));
    }
}
