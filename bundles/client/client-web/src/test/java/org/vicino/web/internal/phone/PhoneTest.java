package org.vicino.web.internal.phone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.api.location.Locations;
import org.vicino.app.outline.Outline;
import org.vicino.app.outline.Outliner;
import org.vicino.web.internal.data.Qr;

/** A stand-in for the phone, on loopback, which trusts the page's certificate and nothing else. */
class PhoneTest {
    private static final Granularity GRID = ServiceLoader.load(GranularityProvider.class)
            .findFirst()
            .orElseThrow()
            .parse("grid:200");
    private static final Position DUOMO = new Position(45.4642, 9.19);
    private static final String FIX = "{\"_type\":\"location\",\"lat\":45.4642,\"lon\":9.19,\"acc\":12,"
            + "\"tst\":1777744800,\"tid\":\"al\",\"SSID\":\"home\",\"inregions\":[\"work\"]}";

    @TempDir
    private Path home;

    private volatile Instant now = Instant.now();
    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
    private final List<Fix> fixes = new CopyOnWriteArrayList<>();
    private final List<Address> blocked = new CopyOnWriteArrayList<>();
    private volatile boolean counts = true;
    private Phone phone;
    private Phone.Setup setup;

    @BeforeEach
    void switchOn() {
        phone = open();
        assertThat(phone.status().on()).isFalse();
        assertThat(home).isEmptyDirectory();
        phone.switchOn("127.0.0.1", 0, Optional.empty());
        setup = phone.setup();
    }

    @AfterEach
    void close() {
        phone.close();
    }

    @Test
    void aFixArrivesWithItsOwnTimeAndAccuracy() throws Exception {
        assertThat(post(FIX).body()).isEqualTo("[]");
        assertThat(fixes).containsExactly(new Fix(DUOMO, Instant.ofEpochSecond(1777744800), OptionalDouble.of(12)));
        assertThat(phone.status().lastContact()).contains(now);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ''                                                | ''
                    {"_type":"waypoint","lat":1,"lon":2,"tst":3}      | ''
                    {"_type":"encrypted","data":"AAAA"}               | encryption key
                    {"_type":"location","lat":91,"lon":2,"tst":3}     | out of range
                    {"_type":"location","lat":"NaN","lon":2,"tst":3}  | must be a number
                    {"_type":"location","lat":1,"lon":2}              | tst is missing
                    {"_type":"location","lat":1,"lon":2,"tst":1.7e12} | not in seconds
                    <html>                                            | not a JSON object
                    """)
    void anythingElseGets200AndMovesNobody(String body, String trouble) throws Exception {
        HttpResponse<String> response = post(body);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body()).isEqualTo("[]");
        assertThat(fixes).isEmpty();
        assertThat(phone.status().trouble()).contains(trouble).matches(trouble.isEmpty() ? "" : ".+\\.");
    }

    @Test
    void theCodeSetsMoveModeWithReportsWellWithinAFixsLife() {
        String inline = URLDecoder.decode(phone.link().replace("owntracks:///config?inline=", ""), UTF_8);
        assertThat(new String(Base64.getDecoder().decode(inline), UTF_8))
                .contains(
                        "\"monitoring\":2", "\"locatorInterval\":120", "\"moveModeLocatorInterval\":120", setup.url());
        assertThat(setup.qr()).isEqualTo(Qr.of(phone.link()));
    }

    @Test
    void aFixThatArrivesExpiredIsReportedWithItsRemedy() throws Exception {
        counts = false;
        assertThat(post(FIX).statusCode()).isEqualTo(200);
        assertThat(phone.status().trouble()).contains("expired", "2026-05-02", "Move mode");
    }

    @Test
    void aBodyOverTheLimitIsIgnored() throws Exception {
        assertThat(post(FIX + " ".repeat(Endpoint.MAX_BODY)).statusCode()).isEqualTo(200);
        assertThat(fixes).isEmpty();
        assertThat(phone.status().trouble()).contains("64 KiB");
    }

    @Test
    void eachWrongPasswordDoublesTheWaitDuringWhichEvenTheRightOneTellsNothing() throws Exception {
        for (int wait : new int[] {1, 2, 4}) {
            assertThat(post(FIX, "guess").statusCode()).isEqualTo(401);
            now = now.plusSeconds(wait).minusMillis(1);
            assertThat(post(FIX).statusCode()).isEqualTo(429);
            now = now.plusMillis(1);
        }
        assertThat(fixes).isEmpty();
        assertThat(post(FIX).statusCode()).isEqualTo(200);
    }

    @Test
    void theReplyHasSeekGranulesAndAlertsButNeverThePlaceOfAHashBuddy() throws Exception {
        Answer hash = near("bea@example.org", Mode.HASH);
        phone.hear(List.of(hash, near("bob@example.org", Mode.SEEK), near("bob@other.example", Mode.SEEK)));
        phone.hear(new Alert(Alert.Change.CAME_NEAR, hash));

        List<JsonObject> reply = reply();
        assertThat(reply)
                .extracting(message -> message.get("_type").getAsString())
                .containsExactly("card", "location", "card", "location", "transition");
        assertThat(reply.get(0).get("name").getAsString()).isEqualTo("bob@example.org");
        JsonObject location = reply.get(1);
        assertThat(location.get("tid"))
                .isEqualTo(reply.get(0).get("tid"))
                .isNotEqualTo(reply.get(3).get("tid"));
        Position centre = new Position(
                location.get("lat").getAsDouble(), location.get("lon").getAsDouble());
        assertThat(GRID.granuleOf(centre)).isEqualTo(GRID.granuleOf(DUOMO));
        assertThat(location.get("acc").getAsString()).matches("14\\d|15[01]");
        assertThat(reply.get(4).get("event").getAsString()).isEqualTo("enter");
        assertThat(reply.get(4).keySet()).doesNotContain("lat", "lon");

        assertThat(reply()).as("an alert is told once").hasSize(4);
    }

    @Test
    void aBlockTakesEffectBeforeTheNextAnswers() throws Exception {
        Answer bob = near("bob@example.org", Mode.SEEK);
        phone.hear(List.of(bob));
        phone.hear(new Alert(Alert.Change.CAME_NEAR, bob));
        blocked.add(bob.buddy());

        assertThat(reply()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"45.4642,9.19", "-16.8,179.9999"})
    void aFrameHoldsItsGranulesAndLittleMore(double latitude, double longitude) {
        Set<GranuleIndex> granules =
                GRID.candidates(new Circle(new Position(latitude, longitude), 1000), Semantics.MINIMUM_DISTANCE);
        Outline outline = new Outliner().outline(GRID, granules, 20).orElseThrow();
        Circle circle = Enclosure.of(outline.region()).orElseThrow();

        assertThat(outline.rough()).isTrue();
        assertThat(granules).allMatch(granule -> GRID.isNear(granule, circle, Semantics.MAXIMUM_DISTANCE));
        assertThat(circle.radius()).isLessThan(2000);
    }

    @ParameterizedTest
    @CsvSource({"45.4642,9.19", "-16.8,179.9999", "0,-180", "90,0", "-89.997,10"})
    void aCircleHoldsItsGranuleAndLittleMore(double latitude, double longitude) {
        GranuleIndex granule = GRID.granuleOf(new Position(latitude, longitude));
        Circle circle = Enclosure.of(GRID.regionOf(granule)).orElseThrow();

        assertThat(GRID.isNear(granule, circle, Semantics.MAXIMUM_DISTANCE)).isTrue();
        assertThat(circle.radius()).isLessThan(0.6 * GRID.farthest(granule, granule));
    }

    @Test
    void theSwitchAndTheCredentialsLastAcrossRuns() throws Exception {
        phone.close();
        phone = open();
        assertThat(post(FIX).statusCode()).isEqualTo(200);

        phone.changePassword();
        assertThat(post(FIX, phone.setup().password()).statusCode()).isEqualTo(200);
        assertThat(post(FIX).statusCode()).isEqualTo(401);

        phone.switchOff();
        assertThatThrownBy(() -> post(FIX)).isInstanceOf(ConnectException.class);
        assertThat(open().status().on()).isFalse();
    }

    @Test
    void aWrongAddressOrNameIsRefusedAndChangesNothing() {
        assertThatThrownBy(() -> phone.switchOn("not an address", 0, Optional.empty()))
                .hasMessageContaining("does not have the address");
        assertThatThrownBy(() -> phone.switchOn("127.0.0.1", 0, Optional.of("my laptop")))
                .hasMessageContaining("not a host name");
        assertThat(phone.setup()).isEqualTo(setup);
    }

    private Phone open() {
        Phone opened = new Phone(
                home,
                clock,
                ServiceLoader.load(Locations.class).findFirst().orElseThrow(),
                fix -> fixes.add(fix) && counts,
                new Friends(new Outliner(), blocked::contains));
        opened.resume();
        return opened;
    }

    private Answer near(String buddy, Mode mode) {
        Area area = new Area(mode, GRID, Set.of(GRID.granuleOf(DUOMO)));
        return new Answer(
                Address.of(buddy), Proximity.NEAR, now, Optional.of(now), Optional.empty(), Optional.of(area));
    }

    private List<JsonObject> reply() throws Exception {
        return JsonParser.parseString(post(FIX).body()).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private HttpResponse<String> post(String body) throws Exception {
        return post(body, setup.password());
    }

    private HttpResponse<String> post(String body, String password) throws Exception {
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry(
                "vicino",
                CertificateFactory.getInstance("X.509")
                        .generateCertificate(
                                new ByteArrayInputStream(setup.certificate().getBytes(UTF_8))));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        String basic = Base64.getEncoder().encodeToString((setup.user() + ":" + password).getBytes(UTF_8));
        HttpRequest request = HttpRequest.newBuilder(URI.create(setup.url()))
                .header("Authorization", "Basic " + basic)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HttpClient.newBuilder().sslContext(tls).build().send(request, HttpResponse.BodyHandlers.ofString());
    }
}
