package org.vicino.evaluation.product;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.vicino.api.client.Session;
import org.vicino.api.client.Stanza;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.evaluation.result.Setting;
import org.vicino.sandbox.InProcessSandbox;

/** The product in this process, with a meter between the clients and the SP. */
public final class MeteredSandbox implements AutoCloseable {
    static final int INTERVAL = Setting.DEFAULT.interval();

    private final InProcessSandbox sandbox;
    private final Meter meter = new Meter();
    private final Map<Double, Granularity> grids = new ConcurrentHashMap<>();

    private MeteredSandbox(InProcessSandbox sandbox) {
        this.sandbox = sandbox;
        // Without the other commutative cipher, the one that Felix hands out is the one that clients choose.
        sandbox.felix.manager().remove("org.vicino.commutative-modp");
        sandbox.divert((sender, payload) -> meter.serve(() -> sandbox.serve(sender, payload)));
    }

    public static MeteredSandbox start() {
        Map<String, String> settings = new HashMap<>(InProcessSandbox.NO_RATE_LIMITS);
        settings.put("interval", "" + INTERVAL);
        return new MeteredSandbox(InProcessSandbox.start(Instant.parse("2026-05-02T19:00:00Z"), settings));
    }

    /** The product's grid with cells of that edge. */
    public Granularity grid(double metres) {
        return grids.computeIfAbsent(metres, edge -> sandbox.vicino().granularity("grid:" + edge, note -> {}));
    }

    /** The cipher that Hash requests use. */
    public CommutativeCipher commutative() {
        return sandbox.felix.require(CommutativeCipher.class);
    }

    void forgetProbes() {
        sandbox.forgetProbes();
    }

    Meter meter() {
        return meter;
    }

    Instant now() {
        return sandbox.now();
    }

    void setTime(Instant time) {
        sandbox.setTime(time);
    }

    /** Makes a user's keys and signs her in. She asks only when told to, or once a day. */
    Session join(String name, Consumer<Stanza> tap) {
        return sandbox.join(
                name, sandbox.options().withRequestPeriod(Duration.ofDays(1)).withTap(tap.andThen(meter::see)));
    }

    @Override
    public void close() {
        sandbox.close();
    }
}
