package org.vicino.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Outlook;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.location.Locations;
import org.vicino.api.web.WebClient;
import org.vicino.contract.GranularityContract;
import org.vicino.contract.WorstMaps;

/** The page of a user whose buddy chooses the costliest granules. This module's tests have a heap of 256 MB. */
@Timeout(60)
class HostileAreasTest {
    private static final Granularity GRID =
            GranularityContract.installed("grid").parse("grid:200");

    private final List<Consumer<Object>> ofAnswers = new ArrayList<>();
    private final List<Consumer<Object>> ofAlerts = new ArrayList<>();
    private final HttpClient http = HttpClient.newHttpClient();
    private WebClient.Page page;

    @BeforeEach
    void show(@TempDir Path home) throws Exception {
        page = new ProgramPages(
                        null,
                        null,
                        ServiceLoader.load(Locations.class).findFirst().orElseThrow())
                .serve(home, OptionalInt.of(0), login -> session());
        page.show(session());
        post("phone-on", "{\"address\":\"127.0.0.1\",\"port\":0}");
    }

    @AfterEach
    void close() {
        page.close();
    }

    @Test
    void nothingOfAnEarlierAnswerOrAlertIsKept() throws Exception {
        WeakReference<Area> earlier = new WeakReference<>(hear(GRID, GRID.granuleOf(new Position(0, 0))));
        assertThat(drawn()).contains("polygons");
        hear(GRID, GRID.granuleOf(WorstMaps.SLOW_PLACE));

        await().until(() -> {
            System.gc();
            return earlier.get() == null;
        });
    }

    @Test
    void theWorstGranulesAreDrawnInASmallResponse() throws Exception {
        List<String> framed = new ArrayList<>();
        for (WorstMaps.Sample sample : WorstMaps.all(1)) {
            Granularity map = GranularityContract.installed("geojson").parse(sample.spec(), sample.map());
            hear(map, sample.spec().startsWith("zones") ? map.granuleOf(WorstMaps.SLOW_PLACE) : new GranuleIndex(1));

            String response = drawn();
            assertThat(response.length()).as(sample.name()).isLessThan(1_200_000);
            assertThat(response).as(sample.name()).contains("\"polygons\"");
            if (response.contains("\"rough\":true")) {
                framed.add(sample.name());
            }
        }
        assertThat(framed).contains("teeth").doesNotContain("scattered granules");
    }

    @Test
    void aDrawingThatNeverEndsIsStoppedAndCostsNoOther() throws Exception {
        CountDownLatch stopped = new CountDownLatch(1);
        Granularity endless = standIn(Granularity.class, (name, arguments) -> switch (name) {
            case "spec" -> "endless";
            case "hashCode" -> 0;
            case "regionOf" -> {
                try {
                    yield new CountDownLatch(1).await(1, TimeUnit.MINUTES);
                } finally {
                    stopped.countDown();
                }
            }
            default -> false;
        });
        hear(endless, new GranuleIndex(1));
        assertThat(drawn()).contains("\"polygons\":[]");
        assertThat(stopped.await(10, TimeUnit.SECONDS)).isTrue();

        hear(GRID, GRID.granuleOf(WorstMaps.SLOW_PLACE));
        assertThat(drawn()).contains("[45.46");
    }

    private Area hear(Granularity granularity, GranuleIndex granule) {
        Area area = new Area(Mode.SEEK, granularity, Set.of(granule));
        Instant now = Instant.now();
        Answer answer = new Answer(
                Address.of("mal@example.org"),
                Proximity.NEAR,
                now,
                Optional.of(now),
                Optional.empty(),
                Optional.of(area));
        ofAnswers.forEach(listener -> listener.accept(List.of(answer)));
        ofAlerts.forEach(listener -> listener.accept(new Alert(Alert.Change.CAME_NEAR, answer)));
        return area;
    }

    /** Does what the page's scripts do. */
    private String drawn() throws Exception {
        JsonObject buddy = JsonParser.parseString(send(request("state")))
                .getAsJsonObject()
                .getAsJsonObject("value")
                .getAsJsonObject("state")
                .getAsJsonArray("buddies")
                .get(0)
                .getAsJsonObject();
        return post("shape", "{\"key\":" + buddy.getAsJsonObject("heard").get("shape") + "}");
    }

    private String post(String action, String body) throws Exception {
        return send(request(action).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private HttpRequest.Builder request(String name) {
        String origin = "http://127.0.0.1:" + page.link().getPort();
        return HttpRequest.newBuilder(URI.create(origin + "/api/" + name))
                .timeout(Duration.ofSeconds(20))
                .header("Origin", origin)
                .header("Authorization", "Bearer " + page.link().getFragment());
    }

    private String send(HttpRequest.Builder request) throws Exception {
        String body =
                http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
        assertThat(body).startsWith("{\"value\"");
        return body;
    }

    /** A session that only takes listeners. */
    @SuppressWarnings("unchecked")
    private Session session() {
        return standIn(Session.class, (name, arguments) -> switch (name) {
            case "onAnswers" -> ofAnswers.add((Consumer<Object>) arguments[0]);
            case "onAlert" -> ofAlerts.add((Consumer<Object>) arguments[0]);
            case "goOnline" -> standIn(Chat.class, (any, with) -> List.of());
            case "user" -> Address.of("alice@example.org");
            case "query" -> Query.DEFAULT;
            case "interval" -> Interval.containing(Instant.now(), Interval.SHORTEST);
            case "isPaused" -> false;
            case "position", "pausedUntil", "updateFailure" -> Optional.empty();
            case "outlook" -> new Outlook(Instant.EPOCH, Instant.EPOCH, false, Optional.empty());
            case "standings", "exposures" -> Map.of();
            case "undelivered", "changedKeys" -> Set.of();
            case "choices" -> Bytes.EMPTY;
            default -> List.of();
        });
    }

    private interface Methods {
        Object call(String name, Object[] arguments) throws InterruptedException;
    }

    private static <T> T standIn(Class<T> type, Methods methods) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> methods.call(method.getName(), arguments)));
    }
}
