package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;
import static org.vicino.compatibility.Users.ROME;
import static org.vicino.compatibility.Users.writeMap;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.client.Account;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Semantics;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.web.WebClient;
import org.vicino.scratch.mock.MockXmppServer;

/** The released client writes Ann's home, and the current one opens it. */
class HomeIT extends AgainstEachRelease {
    private static final String PASSPHRASE = "correct horse";

    private Users users;
    private Path home;

    @AfterEach
    void stopServer() throws IOException {
        if (users != null) {
            users.close();
        }
    }

    /** Ann shares with Cat for good and with Dan for a while. Bob shares with her, and she does not with him. */
    @ParameterizedTest(name = "with a passphrase: {0}")
    @ValueSource(booleans = {false, true})
    void theKeyFileOpensWithItsGroupsMapsAndPins(boolean locked) throws IOException {
        use(new StandaloneServer(CURRENT, folder));
        Session bob = users.join(released, "bob", NEXT_DOOR);
        Session cat = users.join(CURRENT, "cat", NEXT_DOOR);
        Session dan = users.join(CURRENT, "dan", NEXT_DOOR);
        Session ann = users.join(released, "ann", DUOMO);
        Path map = writeMap(folder.resolve("centre.geojson"));
        Instant end = users.now().plus(Server.INTERVAL.multipliedBy(3));
        ann.share(Offer.to(List.of(cat.user()), Terms.hash("geojson:" + map).withMaxSet(64))
                .inGroup("friends"));
        ann.share(Offer.to(List.of(dan.user()), Terms.seek("top"))
                .inGroup("guests")
                .endingAt(end));
        bob.share(ann.user(), Terms.seek("grid:200"));
        users.passInterval();
        assertThat(users.crowd.ask(ann)).containsEntry("bob", "NEAR");
        ann.setPaused(true);
        List<Share> shares = ann.shares();
        users.leave(ann);
        Files.delete(map);
        Optional<Secret> passphrase = Optional.of(Secret.utf8(PASSPHRASE)).filter(unused -> locked);
        List<Object> identity;
        try (Keyring keys = released.client(Keyrings.class).open(home, users.address("ann"), Optional.empty())) {
            keys.protect(passphrase);
            identity = identityAndPins(keys);
        }

        // This is before the client connects, and could learn anything anew from the server.
        assertThat(CURRENT.client(Keyrings.class).isProtected(home)).isEqualTo(locked);
        try (Keyring keys = CURRENT.client(Keyrings.class).open(home, users.address("ann"), passphrase)) {
            assertThat(identityAndPins(keys)).isEqualTo(identity);
        }
        Account account = users.server.account("ann");
        ann = users.join(CURRENT, passphrase.map(account::withPassphrase).orElse(account), DUOMO);
        assertThat(ann.shares()).hasSize(2).containsExactlyInAnyOrderElementsOf(shares);
        assertThat(ann.isPaused()).isTrue();
        assertThat(ann.standings().getOrDefault(bob.user(), Standing.STRANGER))
                .as("before standings, whoever was pinned was accepted")
                .isEqualTo(release.has(Release.Feature.STANDINGS) ? Standing.STRANGER : Standing.ACCEPTED);
        assertThat(users.crowd.ask(ann)).containsEntry("bob", "NEAR");

        ann.setPaused(false);
        users.passInterval();
        assertThat(users.crowd.ask(cat)).containsOnly(entry("ann", "NEAR"));
        assertThat(users.crowd.ask(dan)).containsOnly(entry("ann", "NEAR"));
        users.pass(Server.INTERVAL.multipliedBy(2));
        assertThat(users.crowd.ask(cat)).containsOnly(entry("ann", "NEAR"));
        assertThat(users.crowd.ask(dan)).as("after the timed share").isEmpty();
        assertThat(CURRENT.client(Keyrings.class).isProtected(home)).isEqualTo(locked);
    }

    @Test
    void theCommandsFindTheAccountThePositionAndTheStoppedBundles() throws Exception {
        use(new StandaloneServer(CURRENT, folder));
        Account account = users.server.account("ann");
        // The commands run on the real clock, so Bob's interval ends now.
        users.server.setTime(Instant.now().minus(Server.INTERVAL));
        users.leave(users.join(released, account, ROME));
        users.join(released, "bob", NEXT_DOOR).share(account.address(), Terms.seek("grid:200"));
        users.passInterval();
        logIn(released, account);
        released.vicino(home, Map.of(), "at", DUOMO.latitude() + "," + DUOMO.longitude());
        released.vicino(home, Map.of(), "bundles", "stop", "granularity-s2");

        assertThat(CURRENT.vicino(home, Map.of(), "nearby")).containsPattern("bob@mock.test +near");
        assertThat(CURRENT.vicino(home, Map.of(), "status")).contains("weak algorithms are on");
        assertThat(CURRENT.vicino(home, Map.of(), "bundles")).containsPattern("granularity-s2 +\\S+ +stopped");
    }

    @Test
    void thePageFindsItsSettingsItsMessagesAndItsPhone() throws Exception {
        // The mock server passes on no messages.
        use(new PluginServer(CURRENT));
        Session bob = users.join(released, "bob", NEXT_DOOR);
        Session ann = users.join(released, "ann", DUOMO);
        String phone;
        try (WebClient.Page page = serve(released, ann)) {
            post(page, "query", "{'threshold':750,'semantics':'MAXIMUM_DISTANCE'}");
            post(page, "threshold", "{'buddy':'bob','threshold':2000}");
            post(page, "send", "{'buddy':'bob','message':'Caffè alle tre?'}");
            post(page, "phone-on", "{'address':'127.0.0.1','port':0}");
            phone = post(page, "phone-setup", "{}");
        }
        users.leave(ann);

        try (WebClient.Page page = serve(CURRENT, users.join(CURRENT, "ann", DUOMO))) {
            assertThat(page.savedQuery())
                    .isEqualTo(new Query(750, Semantics.MAXIMUM_DISTANCE, Map.of(bob.user(), 2000.0)));
            assertThat(post(page, "messages", "{'buddy':'bob'}")).contains("Caffè alle tre?");
            assertThat(post(page, "phone-setup", "{}"))
                    .contains(field("url", phone), field("password", phone), field("certificate", phone));
        }
    }

    static void logIn(Build build, Account account) throws Exception {
        build.vicino(
                account.home(),
                Map.of("VICINO_PASSWORD", MockXmppServer.PASSWORD),
                "login",
                account.address().text(),
                "--server=127.0.0.1:" + account.server().orElseThrow().getPort(),
                "--pin=" + account.pin().orElseThrow().hex(),
                "--allow-weak");
    }

    private void use(Server server) {
        users = new Users(server);
        home = server.account("ann").home();
    }

    /** A safety number stands for the pinned keys. */
    private List<Object> identityAndPins(Keyring keys) {
        return List.of(
                keys.identity(),
                keys.phase(),
                Stream.of("bob", "cat", "dan")
                        .map(name ->
                                keys.trust().safetyNumber(users.address(name)).orElseThrow())
                        .toList());
    }

    private WebClient.Page serve(Build build, Session session) {
        WebClient.Page page = build.client(WebClient.class).serve(home, OptionalInt.of(0), login -> session);
        page.show(session);
        return page;
    }

    /** Takes JSON with single quotes, and returns the reply, which must be no failure. */
    static String post(WebClient.Page page, String action, String json) throws Exception {
        URI link = page.link();
        HttpRequest request = HttpRequest.newBuilder(link.resolve("/api/" + action))
                .header("Authorization", "Bearer " + link.getFragment())
                .header("Origin", "http://" + link.getAuthority())
                .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                .build();
        String reply = HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
        assertThat(reply).startsWith("{\"value\":").doesNotContain("\"failure\":{");
        return reply;
    }

    private static String field(String name, String json) {
        return Pattern.compile("\"" + name + "\":\"[^\"]+\"")
                .matcher(json)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }
}
