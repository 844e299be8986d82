package org.vicino.demo;

import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Session;
import org.vicino.api.web.WebClient;
import org.vicino.sandbox.OpenfireSandbox;

/** The page of one of the demo's users. The others are online, and answer her messages. */
final class DemoPage {
    static final Walker OWNER = Walker.ALL.get(0);

    private DemoPage() {}

    static WebClient.Page serve(WebClient web, OpenfireSandbox sandbox, Map<Session, Walker> walkers) {
        WebClient.Page page = web.serve(sandbox.home(OWNER.name()), OptionalInt.of(0), login -> {
            throw VicinoException.invalid("The demo's page belongs to " + OWNER.name() + ".");
        });
        walkers.forEach((session, walker) -> {
            session.moveTo(walker.at(0));
            if (walker.equals(OWNER)) {
                page.show(session);
            } else {
                answerMessages(session, walker).befriend(sandbox.address(OWNER.name()));
            }
        });
        return page;
    }

    private static Chat answerMessages(Session session, Walker walker) {
        String reply = "I am only a program. " + walker.describe();
        CompletableFuture<Chat> chat = new CompletableFuture<>();
        chat.complete(session.goOnline(message -> chat.join().send(message.from(), reply)));
        return chat.join();
    }
}
