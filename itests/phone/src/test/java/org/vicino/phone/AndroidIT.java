package org.vicino.phone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;
import org.vicino.sandbox.Crowd;
import org.vicino.testbed.browser.Browser;

/** One user's days with the app on Android 15, in order, and then the page on Android 10. */
@Tag("openfire")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AndroidIT {
    private static final Position AWAY = Crowd.moved(Crowd.DUOMO, 90, 5000);
    private static final int SECRET = -1;

    @TempDir
    private static Path folder;

    private static final Map<Mode, Session> BUDDIES = new EnumMap<>(Mode.class);
    private static final List<String> ALERTS = new CopyOnWriteArrayList<>();
    private static Town town;
    private static Handset handset;
    private static Phone phone;
    private static Address ann;

    @BeforeAll
    static void start() throws IOException {
        town = new Town(folder);
        startProcess();
        ann = town.sandbox.address("ann");
        for (Mode mode : Mode.values()) {
            Session buddy = town.join(name(mode), AWAY);
            buddy.onAlert(alert -> ALERTS.add(name(mode) + " " + alert.change()));
            BUDDIES.put(mode, buddy);
        }
    }

    @AfterAll
    static void stop() throws IOException {
        handset.close();
        town.close();
    }

    @Test
    @Order(1)
    void anInvitationOpensTheAppAndSheSignsInWithIt() {
        String link = town.link(Optional.of(BUDDIES.get(Mode.REACH)));
        phone.launch("xmpp:ann@example.org?message");
        assertThat(handset.shown("device.notice")).contains("not a Vicino link");
        phone.launch(link);
        assertThat(handset.shown("device.link")).isEqualTo(link);
        assertThat(town.radio.connections).as("a link alone contacts nobody").hasValue(0);
        assertThatThrownBy(() -> handset.call("sign-in", "link", link, "address", "ann", "password", "wrong"))
                .hasMessageContaining("Wrong password");
        assertThatThrownBy(() -> handset.call(
                        "sign-in", "link", link.replaceFirst(";pin=\\w+", ""), "address", "ann", "password", "any"))
                .hasMessageContaining("is not trusted");
        assertThat(phone.isInForeground()).isFalse();

        signIn();

        assertThat(phone.isInForeground()).isTrue();
        lastingSays("Not sharing");
    }

    @Test
    @Order(2)
    void eachRefusalIsAStateWithARemedy() {
        mend("LOCATION", "ACCESS_FINE_LOCATION");
        phone.allow("ACCESS_COARSE_LOCATION");
        phone.fix(45, 9, 100);
        assertThat(handset.shown("state.place")).as("an approximate location").isEmpty();
        mend("PRECISE", "ACCESS_FINE_LOCATION");
        phone.allow("ACCESS_FINE_LOCATION");
        phone.switchLocation(false);
        mend("LOCATION_ON", "LOCATION_SOURCE_SETTINGS");
        phone.switchLocation(true);
        town.pass(3, phone, () -> {});
        phone.fix(45, 9, 3000);
        mend("GOOD_FIX", "LOCATION_SOURCE_SETTINGS");
        fixAt(Crowd.DUOMO);
        assertThat(handset.shown("device.needs.0.why")).contains("show the server when you rest");
        mend("EXACT_SLOTS", "REQUEST_IGNORE_BATTERY_OPTIMIZATIONS");
        phone.allow("BATTERY");
        mend("BACKGROUND", "ACCESS_BACKGROUND_LOCATION");
        phone.allow(Handset.EVERYTHING);
        assertThat(handset.shown("device.needs")).isEqualTo("[]");
    }

    @Test
    @Order(3)
    void inEachModeBothGetAnAlertAndTheLockScreenNamesNobody() {
        BUDDIES.forEach((mode, buddy) -> {
            handset.call(
                    "share",
                    "buddy",
                    town.link(Optional.of(buddy)),
                    "group",
                    name(mode),
                    "mode",
                    mode,
                    "granularity",
                    "grid:" + (200 << mode.ordinal()));
            buddy.share(Offer.to(
                    List.of(ann),
                    mode == Mode.REACH
                            ? Terms.reach("grid:200", 400)
                            : Terms.of(mode, mode == Mode.SEEK ? "s2:15" : "grid:200")));
        });
        lastingSays("Unknown to 3 buddies");
        phone.setLocked(true);
        passAt(2, Crowd.DUOMO);
        lastingSays("Sharing with 3 buddies");
        assertThat(verdicts()).containsOnly("FAR");
        assertThat(news()).isEmpty();

        BUDDIES.values().forEach(buddy -> town.crowd.place(buddy, Crowd.moved(Crowd.DUOMO, 0, 50)));
        passAt(3, Crowd.DUOMO);

        assertThat(ALERTS).containsExactlyInAnyOrder("seek CAME_NEAR", "hash CAME_NEAR", "reach CAME_NEAR");
        await().untilAsserted(() -> assertThat(news())
                .extracting(Phone.Note::title)
                .containsExactly("A buddy is near", "A buddy is near", "A buddy is near"));
        assertThat(phone.notes().toString()).doesNotContain("@");
        phone.setLocked(false);
        assertThat(news())
                .hasSize(3)
                .allMatch(note -> note.title().matches("\\w+@\\S+ is near") && note.visibility() == SECRET);
        phone.setLocked(true);
        assertThat(phone.notes().toString()).doesNotContain("@");
    }

    @Test
    @Order(4)
    void aStillPhoneAndAMovingOneSendTheSame() {
        // Smack counts its stanzas in their ids, which from now on have three digits.
        IntStream.range(0, 100).forEach(i -> handset.call("catalogue"));
        phone.setDozing(true);
        List<Town.Wake> still = town.pass(3, phone, () -> {});
        assertThat(verdicts()).as("the fix holds while Doze gives no other").containsOnly("NEAR");
        phone.setDozing(false);
        AtomicInteger step = new AtomicInteger();
        List<Town.Wake> moving = town.pass(3, phone, () -> {
            long sent = town.radio.sent.get();
            fixAt(Crowd.moved(AWAY, 90, 1500 * step.incrementAndGet()));
            phone.alarm();
            assertThat(town.radio.sent).as("a fix sends nothing").hasValue(sent);
        });

        assertThat(verdicts()).containsOnly("FAR");
        assertThat(moving).isEqualTo(still).hasSize(6).allMatch(wake -> wake.sent() > 0);
    }

    @Test
    @Order(5)
    void aLostNetworkCostsNoWakeUpAndIsMendedAtTheNextSlot() {
        town.radio.switchOff();
        phone.changeNetwork();
        assertThat(passAt(2, Crowd.DUOMO)).hasSize(4);
        lastingSays("No connection");
        town.radio.switchOn();
        int connections = town.radio.connections.get();
        phone.changeNetwork();

        phone.broadcast("android.intent.action.TIME_SET");
        phone.alarm();
        assertThat(town.radio.connections)
                .as("the server does not learn when the network changed")
                .hasValue(connections);

        passAt(2, Crowd.DUOMO);

        assertThat(verdicts()).containsOnly("NEAR");
        lastingSays("Sharing with 3 buddies");
    }

    @ParameterizedTest
    @Order(6)
    @ValueSource(strings = {"org.vicino.ALARM", "android.intent.action.BOOT_COMPLETED"})
    void afterBeingKilledItComesBackWithoutTheUser(String cause) throws IOException {
        handset.close();
        startProcess();
        town.crowd.pass(3);
        assertThat(verdicts()).doesNotContain("NEAR", "FAR");
        phone.allow(Handset.EVERYTHING);

        phone.broadcast(cause);
        passAt(2, Crowd.DUOMO);

        assertThat(phone.isInForeground()).isTrue();
        assertThat(verdicts()).containsOnly("NEAR");
    }

    @Test
    @Order(7)
    void theNotificationPauses() {
        phone.press("Pause");
        lastingSays("Pausing");
        assertThat(passAt(3, Crowd.DUOMO)).hasSize(6).allMatch(wake -> wake.sent() > 0);
        lastingSays("Paused");
        assertThat(verdicts()).doesNotContain("NEAR");
        phone.launch("");
        handset.call("pause", "paused", false);
        lastingSays("Unknown to 3 buddies");
        passAt(3, Crowd.DUOMO);
        lastingSays("Sharing with 3 buddies");
    }

    @Test
    @Order(8)
    void aPrivateZoneReachesGroupsOfEverySize() {
        JsonElement zone = handset.call("home-zone", "lat", 45.4642, "lon", 9.19, "size", 800)
                .getAsJsonObject()
                .get("zone");
        assertThat(handset.call("home-zone", "lat", 45.4643, "lon", 9.1901, "size", 800)
                        .getAsJsonObject()
                        .get("zone"))
                .as("a neighbour's")
                .isEqualTo(zone);
        String circle = "{\"points\":[[45.4642,9.19]],\"radius\":%d}";
        assertThatThrownBy(() -> handset.call("add-zone", "zone", circle.formatted(30_000)))
                .hasMessageContaining("Nothing was changed");
        assertThat(handset.shown("state.zones") + handset.shown("state.groups"))
                .startsWith("[]")
                .doesNotContain("zones:", "private zones");
        handset.call("add-zone", "zone", circle.formatted(50));
        handset.call("add-zone", "zone", zone);
        String seen = handset.shown("state.groups.2.shape");
        assertThat(handset.call("shape", "key", seen)
                        .getAsJsonObject()
                        .get("areaM2")
                        .getAsDouble())
                .as("the small zone has joined the large one")
                .isGreaterThan(1e6);
        assertThat(handset.shown("state.groups").split("zones:")).hasSize(4);
        assertThat(handset.shown("state.groups").split("\"exposedZones\":\\[]")).hasSize(4);
        passAt(2, Crowd.moved(Crowd.DUOMO, 180, 180));
        assertThat(verdicts()).containsOnly("NEAR");
        handset.call("remove-zone", "name", "Zone 2");
        handset.call("remove-zone", "name", "Zone 1");
        assertThat(handset.shown("state.groups").split("\"granularity\":\"grid:"))
                .hasSize(4);
    }

    @Test
    @Order(8)
    void nothingOnDiskOpensWithoutTheKeystore() throws IOException {
        Path data = folder.resolve("ann/no_backup");
        assertThat(town.keyrings().isProtected(data.resolve("home"))).isTrue();
        try (Stream<Path> files = Files.walk(data)) {
            assertThat(files.filter(Files::isRegularFile).toList())
                    .contains(data.resolve("password"))
                    .allSatisfy(file -> assertThat(new String(Files.readAllBytes(file), UTF_8))
                            .doesNotContain(town.sandbox.password("ann")));
        }
    }

    @Test
    @Order(9)
    void theAccountMovesToAComputerAndBack() throws IOException {
        Secret passphrase = Secret.utf8("open sesame");
        Path file = folder.resolve("keys.vicino");
        export(folder.resolve("nowhere/keys.vicino"), "Your keys stay on this phone");
        signIn();
        export(file, "Your keys are in the file");
        assertThat(phone.alarm()).isNull();
        assertThat(phone.isInForeground()).isFalse();
        assertThatThrownBy(AndroidIT::signIn).hasMessageContaining("were exported from this phone");

        Path home = town.sandbox.home("ann");
        town.keyrings().importFile(file, () -> passphrase, home);
        Session computer = town.crowd.add(
                town.sandbox
                        .vicino()
                        .connect(town.sandbox.account("ann").withPassphrase(passphrase), town.sandbox.options()),
                AWAY);
        town.crowd.pass(3);
        assertThat(verdicts()).containsOnly("FAR");
        town.crowd.remove(computer);
        try (Keyring keys = town.keyrings().open(home, ann, Optional.of(passphrase))) {
            keys.moveTo(folder.resolve("back.vicino"), passphrase);
        }

        String back = Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve("back.vicino")));
        assertThatThrownBy(() -> handset.call("import", "file", "AAAA", "passphrase", "any"))
                .hasMessageStartingWith("That is not a Vicino key file");
        assertThatThrownBy(() -> handset.call("import", "file", back, "passphrase", "wrong"))
                .hasMessage("The passphrase of the file is wrong.");
        handset.call("import", "file", back, "passphrase", "open sesame");
        signIn();
        passAt(2, Crowd.DUOMO);
        assertThat(verdicts()).containsOnly("NEAR");
    }

    @Test
    @Order(10)
    void thePageWorksThroughTheBridgeOnAndroid10() throws IOException {
        Browser.assumeInstalled();
        handset.close();
        // As a server with LDAP does.
        town.sandbox.server().setProperty("sasl.mechs", "PLAIN");
        try (Handset old = new Handset(29, folder.resolve("bea"), town.sandbox.clockFile());
                Browser browser = Browser.start();
                WebViewStandIn view = new WebViewStandIn(old)) {
            new PageOnThePhone(town, old.phone, BUDDIES.get(Mode.SEEK)).tour(view, browser);
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    private static void startProcess() throws IOException {
        handset = new Handset(35, folder.resolve("ann"), town.sandbox.clockFile());
        phone = handset.phone;
    }

    private static void signIn() {
        town.signIn(handset, "ann");
    }

    private static void mend(String need, String dialog) {
        assertThat(handset.shown("device.needs.0.name")).isEqualTo(need);
        handset.call("mend", "need", need);
        assertThat(phone.lastDialog()).contains(dialog);
    }

    private static void export(Path file, String outcome) {
        handset.call("export", "passphrase", "open sesame");
        phone.saveTo(file.toString());
        phone.alarm();
        assertThat(handset.shown("device.notice")).contains(outcome);
    }

    private static List<Town.Wake> passAt(int intervals, Position place) {
        return town.pass(intervals, phone, () -> fixAt(place));
    }

    private static void fixAt(Position place) {
        phone.fix(place.latitude(), place.longitude(), 10);
    }

    /** What each desktop buddy learns of Ann. */
    private static List<String> verdicts() {
        return BUDDIES.values().stream()
                .map(buddy -> town.crowd.ask(buddy, ann, Query.DEFAULT))
                .toList();
    }

    private static List<Phone.Note> news() {
        return phone.notes().stream()
                .filter(note -> !note.lasting() && !note.title().contains("request"))
                .toList();
    }

    private static void lastingSays(String title) {
        await().untilAsserted(() -> assertThat(phone.notes())
                .filteredOn(Phone.Note::lasting)
                .extracting(Phone.Note::title)
                .containsExactly(title));
    }

    private static String name(Mode mode) {
        return mode.name().toLowerCase(Locale.ROOT);
    }
}
