package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.vicino.api.Mode;
import org.vicino.api.client.Account;
import org.vicino.api.client.Session;
import org.vicino.scratch.mock.MockXmppServer;

/** Links between the command lines of two builds. Each command is a process, so one story covers both ways. */
class InvitationsIT extends AgainstEachRelease {
    private static final Map<String, String> PASSWORD = Map.of("VICINO_PASSWORD", MockXmppServer.PASSWORD);
    private static final Pattern LINK = Pattern.compile("(?m)^xmpp:\\S+");

    static List<Release> releases() {
        return Release.with(Release.Feature.INVITATIONS);
    }

    /** Only Ann is told where the server is. Cat finds it by Ann's link, and Bob by Cat's. */
    @Test
    void eachBuildSignsInAndSharesByTheLinkOfTheOther() throws Exception {
        try (Users users = new Users(new StandaloneServer(CURRENT, folder))) {
            // The commands run on the real clock.
            users.server.setTime(Instant.now());
            Account account = users.server.account("ann");
            released.vicino(
                    account.home(),
                    PASSWORD,
                    "login",
                    account.address().text(),
                    "--server=127.0.0.1:" + account.server().orElseThrow().getPort(),
                    "--pin=" + account.pin().orElseThrow().hex());

            follow(users, CURRENT, "cat", invite(users, released, "ann"));
            follow(users, released, "bob", invite(users, CURRENT, "cat"));

            users.server.setTime(Instant.now());
            Session ann = users.join(released, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", NEXT_DOOR);
            Session bob = users.join(released, "bob", NEXT_DOOR);
            users.pass(Server.INTERVAL.multipliedBy(2));
            assertThat(List.of(cat, bob))
                    .flatExtracting(Session::shares)
                    .extracting(share -> share.terms().mode())
                    .containsExactly(Mode.REACH, Mode.REACH);
            assertThat(users.crowd.ask(ann)).containsOnly(entry("cat", "NEAR"));
            assertThat(users.crowd.ask(cat)).containsOnly(entry("bob", "NEAR"), entry("ann", "NOT_SHARED"));
        }
    }

    private static String invite(Users users, Build build, String name) throws Exception {
        String printed = build.vicino(users.server.account(name).home(), Map.of(), "invite");
        return LINK.matcher(printed).results().findFirst().orElseThrow().group();
    }

    private static void follow(Users users, Build build, String name, String link) throws Exception {
        Account account = users.server.account(name);
        build.vicino(account.home(), PASSWORD, "login", name, link);
        build.vicino(account.home(), Map.of(), "share", link, "--protocol", "reach");
    }
}
