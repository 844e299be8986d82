package org.vicino.browser.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static org.vicino.api.Proximity.FAR;
import static org.vicino.api.Proximity.NEAR;
import static org.vicino.api.Proximity.UNKNOWN;
import static org.vicino.browser.console.Operator.BUNDLES;
import static org.vicino.browser.console.Operator.SETTINGS;
import static org.vicino.browser.console.Operator.STATUS;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.vicino.api.Offer;
import org.vicino.api.Proximity;
import org.vicino.api.Suggestion;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.api.server.MapPiece;

/** An administrator's first day, in order: later tests build on the users and the catalogue of earlier ones. */
@Tag("openfire")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AdminConsoleIT extends ConsoleFixture {
    private static final String HOSTILE = "\"'><img src=x onerror=alert(1)></title>{{token}}${1}&lt;";

    /** An address cannot hold markup, but it can hold the escapes for it (XEP-0106) and those of templates. */
    private static final String CAT = "\\3cimg\\3e{{token}}${1}";

    private static final String X25519 = "org.vicino.commutative-x25519";
    private static final Position WEST = new Position(45, 9);
    private static final Position EAST = new Position(45, 9.1);

    @Test
    @Order(1)
    void thePluginHasItsLogoItsDocumentsAndATabWithThreePages() throws Exception {
        operator.open("plugin-admin.jsp");
        operator.screenshot("plugins");
        assertThat(operator.find("img[src*='plugin=vicino']").getDomProperty("naturalWidth"))
                .isEqualTo("16");
        assertThat(operator.texts("a[href*='plugin=vicino']")).hasSize(2);
        operator.click("#jive-nav a[href*=vicino]");
        assertThat(operator.texts("#jive-sidebar a")).containsExactly("Status", "Bundles", "Settings");
        assertThat(operator.text("#jive-content h1")).isEqualTo("Vicino Status");
        assertThat(operator.text("#users")).isEqualTo("0");
        operator.screenshot("status-empty");
        assertThat(operator.send("GET", STATUS, operator.cookies(), "")
                        .headers()
                        .firstValue("Content-Security-Policy"))
                .isPresent();
    }

    @Test
    @Order(2)
    void aWrongSettingIsExplainedAndKeptAndNothingIsSaved() {
        operator.save(Map.of("interval", "3", "max-set", HOSTILE, "max-tests", "9", "domains", "a.test, me@b.test"));
        operator.screenshot("settings-refused");

        assertThat(operator.news()).startsWith("Nothing was saved");
        assertThat(operator.text("#field-interval .jive-error-text")).contains("from 5 to 86400, not '3'");
        assertThat(operator.text("#field-max-set .jive-error-text")).contains(HOSTILE);
        assertThat(operator.text("#field-domains .jive-error-text")).contains("not 'me@b.test'");
        assertThat(Stream.of("interval", "max-set", "max-tests").map(operator::value))
                .containsExactly("3", HOSTILE, "9");
        assertThat(operator.texts(".vicino img")).isEmpty();
        assertThat(properties()).isEmpty();
        assertThat(auditLog()).isEmpty();
    }

    @Test
    @Order(3)
    void theAllowedDomainsApplyAtOnceAndAnEmptyFieldRestoresTheDefault() {
        Session bob = users.of("bob");
        operator.save(Map.of("domains", "other.test"));
        assertThatThrownBy(bob::catalogue).hasMessageContaining("not open to users of vicino.test");
        assertThat(auditLog())
                .containsExactly("admin | Vicino: changed settings | vicino.domains = other.test (was vicino.test)");

        operator.save(Map.of("domains", ""));
        assertThat(bob.catalogue()).isEmpty();
        assertThat(operator.value("domains")).isEqualTo("vicino.test");
        assertThat(properties()).isEmpty();
    }

    @Test
    @Order(4)
    void theCatalogueTakesOnlyWhatAGranularityBundleAccepts() throws IOException {
        suggest("Blocks", "grid:-4");
        assertThat(operator.text(".error")).contains("grid:-4");
        assertThat(Stream.of("label", "spec").map(operator::value)).containsExactly("Blocks", "grid:-4");
        suggest("Local file", "geojson:" + samples.districts());
        assertThat(operator.text(".error")).contains("no file is read");
        suggest("Broken", samples.text("broken.geojson", "{\"type\": "));
        assertThat(operator.text(".error")).contains("broken.geojson").doesNotContain("vicino-map");
        assertThat(users.of("bob").catalogue()).isEmpty();

        suggest("Blocks", "grid:400");
        suggest("Blocks", "grid:800");
        assertThat(operator.text(".error")).contains("already has an entry 'Blocks'");
        suggest(HOSTILE, "s2:13");
        suggest("Città di prova", samples.districts());
        assertThat(operator.news()).startsWith("Added 'Città di prova'");
        operator.screenshot("settings");
        assertThat(operator.texts("#catalogue .name")).containsExactly(HOSTILE, "Blocks", "Città di prova");
        assertThat(operator.texts(".vicino img")).isEmpty();
        assertThat(users.of("bob").catalogue())
                .extracting(Suggestion::label)
                .containsExactly(HOSTILE, "Blocks", "Città di prova");

        operator.press("withdraw");
        assertThat(operator.texts("#catalogue .name")).containsExactly("Blocks", "Città di prova");
        assertThat(auditLog())
                .contains(
                        "admin | Vicino: added catalogue entry Blocks | spec = grid:400",
                        "admin | Vicino: removed catalogue entry " + HOSTILE + " | ");
    }

    @Test
    @Order(5)
    void theCommandLineListsTheCatalogueAndSharesOnAnEntry() throws Exception {
        suggest("Districts", samples.districts());
        server.createUser("dora", Users.PASSWORD);
        String address = server.host() + ":" + server.port();
        users.command("login", "dora@vicino.test", "--server", address, "--pin", server.pin());

        assertThat(users.command("catalogue"))
                .containsPattern("Blocks +grid:400 +about 16\\d{4} m²")
                .containsPattern("Districts +geojson:#\\w{8} +2.8 km²");
        assertThat(users.command("share", "erin", "--granularity", "catalogue:Districts"))
                .contains("The smallest granule of 'Districts' has 2.8 km²")
                .containsPattern("erin@vicino.test .* geojson:#");
    }

    @Test
    @Order(6)
    void aSuggestedMapAppliesOnlyOnTheUsersWordAndOutlivesItsEntry() {
        Session ann = users.of("ann");
        Suggestion entry = ann.catalogue().get(1);
        // An ellipse with half-axes of 0.01 degrees, which at this latitude are 1111 m and 788 m.
        assertThat((double) entry.smallestAreaM2()).isCloseTo(Math.PI * 1111.3 * 788.5, withinPercentage(1));
        Offer offer = ann.accept(entry, Offer.to(List.of(users.address("bob")), Terms.seek("top")));
        assertThat(offer.map().length()).isGreaterThan(MapPiece.LENGTH);
        assertThat(ann.shares()).isEmpty();

        ann.share(offer);
        operator.open(SETTINGS);
        operator.click("#catalogue tr:nth-child(2) button");
        assertThatThrownBy(() -> ann.accept(entry, offer)).hasMessageContaining("no longer has the map");

        users.of(CAT).share(users.address("bob"), Terms.hash("grid:200"));
        users.place("bob", WEST);
        users.place("ann", WEST);
        users.place(CAT, EAST);
        users.live(Duration.ofMinutes(8));
        assertThat(annAndCat()).containsExactly(NEAR, FAR);
        // From here on both buddies are on a grid, where any place is near or far.
        ann.share(users.address("bob"), Terms.seek("grid:200"));
    }

    @Test
    @Order(7)
    void clientsFollowAChangedIntervalWithNoWrongAnswerAndNoIntervalSealedTwice() {
        Map<List<String>, String> sealed = new HashMap<>();
        int before = 240;
        // Bob asks more often here than the default allows.
        operator.save(Map.of("max-tests", "100"));
        for (int seconds : new int[] {60, 140}) {
            operator.save(Map.of("interval", "" + seconds));
            for (int elapsed = 0; elapsed < 2 * before + 3 * seconds; elapsed += 30) {
                users.live(Duration.ofSeconds(30));
                List<Proximity> answers = annAndCat();
                assertThat(answers.get(0)).isIn(NEAR, UNKNOWN);
                assertThat(answers.get(1)).isIn(FAR, UNKNOWN);
                server.query("SELECT owner, groupNumber, intervalStart, sealed FROM ofVicinoUpdate")
                        .forEach(row -> assertThat(sealed.computeIfAbsent(row.subList(0, 3), key -> row.get(3)))
                                .isEqualTo(row.get(3)));
            }
            users.live(Duration.ofSeconds(seconds));
            assertThat(annAndCat()).as("at %d s", seconds).containsExactly(NEAR, FAR);
            assertThat(Stream.of("ann", "bob", CAT)
                            .map(name -> users.of(name).interval().length()))
                    .containsOnly(Duration.ofSeconds(seconds));
            before = seconds;
        }
        users.place("ann", EAST);
        users.place(CAT, WEST);
        users.live(Duration.ofSeconds(3 * 140));
        assertThat(annAndCat()).containsExactly(FAR, NEAR);
        // The server refuses a second update for an interval, and would have counted it.
        operator.open(STATUS);
        assertThat(operator.texts("#causes code")).contains("forbidden").doesNotContain("conflict");
    }

    @Test
    @Order(8)
    void statusShowsUsersTrafficRefusalsAndSealedReportsButNoHash() {
        operator.save(Map.of("max-tests", "1"));
        assertThat(annAndCat()).containsExactly(FAR, UNKNOWN);
        operator.save(Map.of("max-requests", "1"));
        assertThatThrownBy(users.of("bob")::catalogue).hasMessageContaining("max-requests = 1");
        operator.open(STATUS);
        operator.screenshot("status");

        assertThat(Stream.of("#users", "#reporting", "#grants").map(operator::text))
                .containsExactly("4", "2", "2");
        assertThat(operator.texts("#causes code")).contains("forbidden", "max-tests", "max-requests");
        assertThat(lastBar("outer")).isGreaterThan(lastBar("inner"));
        assertThat(operator.text("#kind-update"))
                .matches("Location updates, Seek and Hash [1-9]\\d+ [\\d.]+ ms [\\d.]+ ms");
        assertThat(operator.texts("#rate rect.inner")).hasSizeGreaterThan(15);
        assertThat(operator.texts("#latency rect.outer")).hasSizeGreaterThan(15);
        assertThat(operator.texts("#sample bdi")).contains(CAT + "@vicino.test");
        List<List<String>> stored = server.query("SELECT granuleHash, sealed FROM ofVicinoUpdate");
        assertThat(operator.texts("#sample code"))
                .containsExactlyInAnyOrderElementsOf(
                        stored.stream().map(row -> row.get(1)).toList());
        String page = operator.browser().driver().getPageSource();
        assertThat(stored).isNotEmpty().noneMatch(row -> page.contains(row.get(0)));
    }

    @Test
    @Order(9)
    void aCipherIsSwappedFromTheConsoleWhileAClientAsks() throws IOException {
        operator.save(Map.of("max-tests", "10000", "max-requests", "1000000"));
        Queue<List<Proximity>> answers = new ConcurrentLinkedQueue<>();
        AtomicBoolean asking = new AtomicBoolean(true);
        CompletableFuture<Void> asker = CompletableFuture.runAsync(() -> {
            while (asking.get()) {
                answers.add(annAndCat());
            }
        });
        try {
            for (String version : List.of("7.0.1", "7.0.2", "7.0.3")) {
                operator.upload(samples.bundle("commutative-x25519", Map.of("Bundle-Version", version)));
                assertThat(operator.news()).isEqualTo("Updated " + X25519 + " to " + version + ".");
                int sofar = answers.size();
                await().until(() -> asker.isDone() || answers.size() > sofar + 2);
            }
        } finally {
            asking.set(false);
            asker.join();
        }
        assertThat(answers).containsOnly(List.of(FAR, NEAR));
        assertThat(operator.text(row(X25519))).contains("7.0.3", "Running", "Updated", "x25519");
        assertThat(auditLog()).last().asString().contains("updated bundle " + X25519, "7.0.3", "SHA-256");
    }

    @Test
    @Order(10)
    void aBundleThatDoesNotResolveIsRefusedAndTheOneBeforeItKeepsRunning() throws IOException {
        operator.upload(samples.bundle(
                "commutative-x25519", Map.of("Bundle-Version", "8.0.0", "Import-Package", "org.example.absent")));
        assertThat(operator.text(".error")).contains("org.example.absent");
        assertThat(operator.text(row(X25519))).contains("7.0.3", "Running");
        assertThat(annAndCat()).containsExactly(FAR, NEAR);
        operator.screenshot("bundles-refused");

        operator.upload(samples.text("notes.jar", "not a jar"));
        assertThat(operator.text(".error")).contains("jar");
        operator.click(row(X25519) + " button[value=remove]");
        assertThat(operator.text(row(X25519))).contains("Running", "Shipped").doesNotContain("7.0.3");
    }

    @Test
    @Order(11)
    void textFromAManifestStaysText() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        operator.upload(samples.bundle(
                "hash-salted", Map.of("Require-Capability", "example;filter:=\"(name=<img src=x onerror=alert>)\"")));
        assertThat(operator.text(".error")).contains("<img src=x");
        assertThat(operator.texts(".vicino img")).isEmpty();
        operator.upload(samples.bundle("hash-salted", Map.of("Bundle-SymbolicName", markup)));
        assertThat(operator.text(".error")).contains("Bundle-SymbolicName");
        assertThat(operator.texts(".vicino img")).isEmpty();
    }

    @Test
    @Order(12)
    void bundlesAreInstalledStoppedStartedRemovedAndRestored() throws IOException {
        String s2 = "org.vicino.granularity-s2";
        String hash = "org.vicino.hash-salted";
        operator.upload(samples.bundle("hash-salted", Map.of()));
        assertThat(operator.text(row(hash))).contains("Running", "Installed", "hmac-sha256");
        operator.click(row(hash) + " button[value=stop]");
        assertThat(operator.text(row(hash))).contains("Stopped");
        operator.click(row(s2) + " button[value=remove]");
        operator.screenshot("bundles");
        suggest("Cells", "s2:12");
        assertThat(operator.text(".error")).contains("No bundle on this server provides the granularity 's2'");

        operator.open(BUNDLES);
        operator.click(row(s2) + " button[value=start]");
        operator.click(row(hash) + " button[value=start]");
        operator.click(row(hash) + " button[value=remove]");
        assertThat(operator.texts(row(hash))).isEmpty();
        suggest("Cells", "s2:12");
        assertThat(operator.news()).startsWith("Added 'Cells'");
        assertThat(String.join("\n", auditLog()))
                .containsSubsequence(
                        "installed bundle " + hash,
                        "stopped bundle " + hash,
                        "removed bundle " + s2,
                        "started bundle " + s2,
                        "started bundle " + hash,
                        "removed bundle " + hash);
    }

    @Test
    @Order(13)
    void withTheStoreStoppedThePagesSayWhatIsMissingAndItCanBeStartedAgain() {
        String store = row("org.vicino.store-jdbc");
        operator.open(BUNDLES);
        operator.click(store + " button[value=stop]");
        assertThat(operator.text(row("org.vicino.service-provider"))).contains("Waiting", "Store");
        operator.screenshot("bundles-waiting");
        operator.open(STATUS);
        assertThat(operator.text(".error")).contains("Store");

        operator.click(".vicino a");
        operator.click(store + " button[value=start]");
        assertThat(annAndCat()).containsExactly(FAR, NEAR);
    }

    @Test
    @Order(14)
    void onlyAPostWithTheSessionsTokenChangesAnything() throws Exception {
        operator.open(SETTINGS);
        String token = operator.value("token");
        String cookies = operator.cookies();
        operator.logIn("admin", Users.PASSWORD, SETTINGS);
        String change = "action=save&max-set=64&token=";
        List<String> log = auditLog();

        for (String form : List.of("action=save&max-set=64", change, change + operator.value("token"))) {
            assertThat(operator.send("POST", SETTINGS, cookies, form).statusCode())
                    .isEqualTo(403);
        }
        assertThat(operator.send("POST", BUNDLES, cookies, "action=stop&name=" + X25519)
                        .statusCode())
                .isEqualTo(403);
        operator.send("GET", SETTINGS + "?" + change + token, cookies, "");
        assertThat(auditLog()).isEqualTo(log);
        assertThat(properties()).doesNotContain(List.of("vicino.max-set", "64"));

        assertThat(operator.send("POST", SETTINGS, cookies, change + token).statusCode())
                .isEqualTo(302);
        assertThat(properties()).contains(List.of("vicino.max-set", "64"));
    }

    @Test
    @Order(15)
    void visitorsAndOrdinaryUsersGetNoPageAndChangeNothing() throws Exception {
        operator.logIn("bob", Users.PASSWORD, STATUS);
        assertThat(operator.browser().driver().getCurrentUrl()).contains("login.jsp");
        String refusedLogin = operator.cookies();

        server.setProperty("admin.authorizedJIDs", "admin@vicino.test,bob@vicino.test");
        operator.logIn("bob", Users.PASSWORD, SETTINGS);
        String change = "action=save&max-set=128&token=" + operator.value("token");
        server.setProperty("admin.authorizedJIDs", "admin@vicino.test");

        for (String cookies : List.of("none=none", refusedLogin, operator.cookies())) {
            for (String page : List.of(STATUS, BUNDLES, SETTINGS)) {
                for (HttpResponse<String> response : List.of(
                        operator.send("GET", page, cookies, ""), operator.send("POST", page, cookies, change))) {
                    assertThat(response.headers().firstValue("Location").orElse(""))
                            .contains("login.jsp");
                    assertThat(response.body()).doesNotContain("Vicino");
                }
            }
        }
        assertThat(properties()).doesNotContain(List.of("vicino.max-set", "128"));
    }

    private static void suggest(String label, String spec) {
        operator.open(SETTINGS);
        operator.type("label", label);
        operator.type("spec", spec);
        operator.press("suggest");
    }

    private static void suggest(String label, Path map) {
        operator.open(SETTINGS);
        operator.type("label", label);
        operator.choose(map);
        operator.press("suggest");
    }

    /** The height of one part of the bar of the present minute, in the chart of requests. */
    private static int lastBar(String part) {
        return Integer.parseInt(
                operator.find("#rate rect." + part + "[x='354']").getDomAttribute("height"));
    }

    private static String row(String bundle) {
        return "tr[data-bundle='" + bundle + "']";
    }

    /** What Bob is told now of Ann, who shares in Seek mode, and of Cat, who shares in Hash mode. */
    private static List<Proximity> annAndCat() {
        List<Answer> answers = users.of("bob").ask(users.of("bob").query());
        return Stream.of("ann", CAT)
                .flatMap(
                        name -> answers.stream().filter(answer -> answer.buddy().equals(users.address(name))))
                .map(Answer::proximity)
                .toList();
    }
}
