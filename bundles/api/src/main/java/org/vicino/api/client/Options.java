package org.vicino.api.client;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;

/** How a session behaves. Immutable: each {@code with} returns a copy. */
public final class Options {
    private Clock clock = Clock.systemUTC();
    private Query query = Query.DEFAULT;
    private Duration fixExpiry = Duration.ofMinutes(10);
    private Optional<Duration> requestPeriod = Optional.empty();
    private OptionalDouble maxSpeed = OptionalDouble.empty();
    private Optional<String> commutative = Optional.empty();
    private Optional<Consumer<Stanza>> tap = Optional.empty();
    private Audience audience = Audience.ANYONE;
    private boolean automatic = true;
    private boolean timingCover = true;
    private Optional<Boolean> prompt = Optional.empty();
    private boolean weakAllowed;
    private boolean replacingKeys;

    private Options() {}

    public static Options defaults() {
        return new Options();
    }

    public Options withClock(Clock clock) {
        return copy(options -> options.clock = clock);
    }

    /** Sets the query of scheduled requests, and of {@link Session#ask()}. */
    public Options withQuery(Query query) {
        return copy(options -> options.query = query);
    }

    /** Sets who is asked about, and so who can raise an alert. The default is anyone. */
    public Options withAudience(Audience audience) {
        return copy(options -> options.audience = audience);
    }

    /** Sets the age at which a fix no longer counts. The default is 10 minutes. */
    public Options withFixExpiry(Duration expiry) {
        if (expiry.isNegative() || expiry.isZero()) {
            throw VicinoException.invalid("The expiry of a fix must be above 0.");
        }
        return copy(options -> options.fixExpiry = expiry);
    }

    /** Sets the time between scheduled requests. The default is the update interval. */
    public Options withRequestPeriod(Duration period) {
        return copy(options -> options.requestPeriod = Optional.of(Interval.checkLength(period)));
    }

    /** Turns on the velocity defence, against buddies who know that the user moves no faster than this. */
    public Options withMaxSpeed(double metresPerSecond) {
        if (!Double.isFinite(metresPerSecond) || metresPerSecond <= 0) {
            throw VicinoException.invalid("A maximum speed must be above 0.");
        }
        return copy(options -> options.maxSpeed = OptionalDouble.of(metresPerSecond));
    }

    /** Insists on one commutative cipher. By default, the one with the shortest elements that both sides have. */
    public Options withCommutative(String name) {
        return copy(options -> options.commutative = Optional.of(name));
    }

    /** Shows each stanza to or from the service provider, on the thread that handles it, so it must be quick. */
    public Options withTap(Consumer<Stanza> tap) {
        return copy(options -> options.tap = Optional.of(tap));
    }

    /** Updates and scheduled requests go out only when the program calls {@link Session#runDue}. */
    public Options withManualSchedule() {
        return copy(options -> options.automatic = false);
    }

    /**
     * For simulations only. Geometry and listeners normally run on other threads, and each update and request pauses
     * for a fixed time meanwhile, so that its timing says nothing of the user's place. With this they run on the calling
     * thread, with no pause and no limit on their time.
     */
    public Options withoutTimingCover() {
        return copy(options -> options.timingCover = false);
    }

    /**
     * Whether first answers come within seconds, and not with the next slots: starting and sharing send an update at once,
     * and a buddy's new envelope causes a request. By default this is on unless the schedule is manual.
     */
    public Options withPromptAnswers(boolean on) {
        return copy(options -> options.prompt = Optional.of(on));
    }

    /** Turns RC4 and MD5 on, for sharing and for reading buddies' updates. */
    public Options withWeakAlgorithms() {
        return copy(options -> options.weakAllowed = true);
    }

    /** Publishes this home's keys in place of others that the account has. Every buddy then has to accept them. */
    public Options withKeysReplaced() {
        return copy(options -> options.replacingKeys = true);
    }

    public Clock clock() {
        return clock;
    }

    public Query query() {
        return query;
    }

    public Duration fixExpiry() {
        return fixExpiry;
    }

    public Optional<Duration> requestPeriod() {
        return requestPeriod;
    }

    public OptionalDouble maxSpeed() {
        return maxSpeed;
    }

    public Optional<String> commutative() {
        return commutative;
    }

    public Optional<Consumer<Stanza>> tap() {
        return tap;
    }

    public Audience audience() {
        return audience;
    }

    public boolean isAutomatic() {
        return automatic;
    }

    public boolean hasTimingCover() {
        return timingCover;
    }

    public boolean hasPromptAnswers() {
        return prompt.orElse(automatic);
    }

    public boolean isWeakAllowed() {
        return weakAllowed;
    }

    public boolean isReplacingKeys() {
        return replacingKeys;
    }

    private Options copy(Consumer<Options> change) {
        Options copy = new Options();
        copy.clock = clock;
        copy.query = query;
        copy.fixExpiry = fixExpiry;
        copy.requestPeriod = requestPeriod;
        copy.maxSpeed = maxSpeed;
        copy.commutative = commutative;
        copy.tap = tap;
        copy.audience = audience;
        copy.automatic = automatic;
        copy.timingCover = timingCover;
        copy.prompt = prompt;
        copy.weakAllowed = weakAllowed;
        copy.replacingKeys = replacingKeys;
        change.accept(copy);
        return copy;
    }
}
