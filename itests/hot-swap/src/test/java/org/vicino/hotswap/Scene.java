package org.vicino.hotswap;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Session;
import org.vicino.api.client.Stanza;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.openfire.OpenfireServer;

/** A server, and four clients: two share, one in each mode, with a buddy who is near and one who is far. */
final class Scene implements AutoCloseable {
    /** What the near buddy is told of the sharers {@code hash} and {@code seek}, and then the far one. */
    static final List<String> RIGHT = List.of("NEAR", "NEAR", "FAR", "FAR");

    static final Duration INTERVAL = Duration.ofSeconds(60);

    final FelixHost client;
    final OpenfireSandbox sandbox;
    final OpenfireServer server;
    final Session seek;
    final Session hash;
    final List<String> problems = new CopyOnWriteArrayList<>();
    final List<String> clientLog = new CopyOnWriteArrayList<>();
    final AtomicBoolean usedModp = new AtomicBoolean();

    /** For each user, the threads that have read replies. Each connection has its own. */
    private final Map<String, Set<Thread>> readers = new ConcurrentHashMap<>();

    private final Session near;
    private final Session far;
    private final Crowd crowd;

    Scene(Path folder) {
        client = FelixHost.builder(folder, message -> clientLog.add(message.text()))
                .bundles(Checkout.clientBundles())
                .start();
        sandbox = OpenfireSandbox.start(
                client.require(Vicino.class),
                INTERVAL,
                Optional.of(Crowd.START),
                builder -> builder.property("vicino.max-tests", "1000")
                        .property("vicino.max-requests", "100000")
                        // So that one full collection shows what is really held.
                        .jvmOption("-XX:SoftRefLRUPolicyMSPerMB=0"));
        server = sandbox.server();
        crowd = new Crowd(sandbox);
        seek = crowd.add(join("seek"), Crowd.DUOMO);
        hash = crowd.add(join("hash"), Crowd.DUOMO);
        near = join("near");
        far = join("far");
        share(seek, Terms.seek("grid:200"));
        share(hash, Terms.hash("grid:200"));
        advance();
        advance();
    }

    Session join(String name) {
        Session session = sandbox.join(name, sandbox.options().withTap(stanza -> overhear(name, stanza)));
        session.onProblem(problem -> problems.add(name + ": " + problem.getMessage()));
        return session;
    }

    void share(Session sharer, Terms terms) {
        sharer.share(Offer.to(List.of(near.user(), far.user()), terms));
    }

    /** Moves to the next interval. On the way, each sharer sends an update. */
    void advance() {
        crowd.pass(INTERVAL);
    }

    /** In the order of {@link #RIGHT}. An unknown answer is given as its reason. */
    List<String> ask() {
        near.moveTo(new Position(45.466, 9.19));
        far.moveTo(new Position(45.48, 9.19));
        return Stream.of(near, far)
                .flatMap(buddy -> buddy.ask().stream())
                .map(Scene::words)
                .toList();
    }

    List<String> nextAnswers() {
        advance();
        return ask();
    }

    List<List<List<String>>> grantsAndRegistrations() {
        return List.of(
                server.query("SELECT owner, buddy, generation FROM ofVicinoGrant ORDER BY owner, buddy"),
                server.query("SELECT address, client FROM ofVicinoUser ORDER BY address"));
    }

    /** The most connections that any of the four has had. */
    int connections() {
        return Stream.of("seek", "hash", "near", "far")
                .mapToInt(name -> readers.get(name).size())
                .max()
                .orElseThrow();
    }

    Path serverJar(String bundle) {
        return server.home().resolve("vicino/bundles/" + bundle + ".jar");
    }

    /** Copies a release into the watched folder, and waits until it runs. */
    void installOnServer(String bundle, String version) throws IOException {
        Jars.put(serverJar(bundle), Jars.release(bundle, version));
        awaitLog("Loaded org.vicino." + bundle + " " + version + " ");
    }

    /** How many lines of the server's log have the text. */
    int logged(String text) {
        return (int) server.log().lines().filter(line -> line.contains(text)).count();
    }

    void awaitLog(String text) {
        until(text, () -> server.log().contains(text));
    }

    static void until(String what, Callable<Boolean> condition) {
        await(what)
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    @Override
    public void close() {
        sandbox.close();
        client.close();
    }

    private void overhear(String name, Stanza stanza) {
        if (stanza.from().startsWith("vicino.")) {
            readers.computeIfAbsent(name, none -> ConcurrentHashMap.newKeySet()).add(Thread.currentThread());
        }
        if (stanza.to().startsWith("vicino.") && stanza.xml().contains("modp2048")) {
            usedModp.set(true);
        }
    }

    private static String words(Answer answer) {
        return answer.doubt().map(Doubt::text).orElse(answer.proximity().name());
    }
}
