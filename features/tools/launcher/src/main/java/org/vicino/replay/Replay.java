package org.vicino.replay;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.cli.Converters;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.sandbox.ProgressBar;
import org.vicino.sandbox.Timeline;
import org.vicino.sandbox.Trace;

/** Plays a trace through real clients and a real server, and writes each answer as a row. */
final class Replay {
    static final String HEADER = "time,user,buddy,answer,reported_at";

    private static final long LONGEST_TICK_SECONDS = 12;
    private static final Pattern PLAIN_NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,39}");
    private static final Set<Doubt.Reason> FATAL = Set.of(Doubt.Reason.LIMIT, Doubt.Reason.UNSUPPORTED);

    private final Trace trace;
    private final OpenfireSandbox sandbox;
    private final Options options;
    private final Map<String, String> names = new HashMap<>();
    private final Map<Address, String> ids = new HashMap<>();
    private final Map<String, Session> sessions = new ConcurrentHashMap<>();
    private final List<Result> pending = Collections.synchronizedList(new ArrayList<>());
    private final AtomicReference<@Nullable VicinoException> problem = new AtomicReference<>();
    private final Map<Proximity, Integer> counts = new EnumMap<>(Proximity.class);

    Replay(Trace trace, OpenfireSandbox sandbox, Options options) {
        this.trace = trace;
        this.sandbox = sandbox;
        this.options = options;
        for (String id : trace.buddies().keySet()) {
            // An id that is no plain account name gets one that no plain id can have.
            String name = PLAIN_NAME.matcher(id).matches() ? id : "_" + (names.size() + 1);
            names.put(id, name);
            ids.put(sandbox.address(name), id);
        }
    }

    /** Gives each mover an account and keys, and shares with the buddies. */
    void prepare(Terms terms, Bytes map, PrintWriter err) {
        ProgressBar progress = new ProgressBar(err, "keys", names.size());
        names.entrySet().parallelStream().forEach(mover -> {
            Session session = sandbox.join(mover.getValue(), options);
            session.onProblem(failure -> problem.compareAndSet(null, failure));
            session.onAnswers(answers -> answers.forEach(answer -> pending.add(new Result(mover.getKey(), answer))));
            sessions.put(mover.getKey(), session);
            progress.step();
        });
        sessions.entrySet().parallelStream().forEach(mover -> {
            List<Address> buddies = trace.buddies().getOrDefault(mover.getKey(), new TreeSet<>()).stream()
                    .map(id -> sandbox.address(Objects.requireNonNull(names.get(id))))
                    .toList();
            mover.getValue().share(Offer.to(buddies, terms).withMap(map));
        });
    }

    /** Plays from the interval of the first fix to the end of that of the last. */
    void play(Interval first, Consumer<String> rows, PrintWriter err) {
        long count = Duration.between(first.start(), trace.end()).dividedBy(first.length()) + 1;
        ProgressBar progress = new ProgressBar(err, "intervals", count);
        for (Interval interval = first; !interval.start().isAfter(trace.end()); interval = interval.next()) {
            Timeline.run(
                    sessions.values(),
                    sandbox::setTime,
                    interval.end(),
                    this::place,
                    session -> onTick(session.nextDue(), first.length()));
            VicinoException failure = problem.get();
            if (failure != null) {
                throw failure;
            }
            pending.sort(Comparator.comparing((Result result) -> result.answer().time())
                    .thenComparing(Result::user));
            pending.forEach(result -> rows.accept(row(result)));
            pending.clear();
            progress.step();
        }
    }

    String summary() {
        return Arrays.stream(Proximity.values())
                .map(proximity -> counts.getOrDefault(proximity, 0) + " " + Converters.word(proximity))
                .collect(Collectors.joining(", "));
    }

    /**
     * The first tick of the clock at or after that time, within its interval. Ticks of some seconds let several clients
     * act at once, on every core, and are well within the delay at which an update is still sent.
     */
    private static Instant onTick(Instant due, Duration length) {
        long tick = Math.max(1, Math.min(LONGEST_TICK_SECONDS, length.toSeconds() / 20));
        Instant start = Interval.containing(due, length).start();
        long offset = Duration.between(start, due).toSeconds();
        return start.plusSeconds(Math.min((offset + tick - 1) / tick * tick, length.toSeconds() - 1));
    }

    private void place(Session session, Instant time) {
        trace.lastFix(id(session.user()), time.minus(options.fixExpiry()), time, options.query())
                .ifPresent(session::moveTo);
    }

    private String row(Result result) {
        Answer answer = result.answer();
        answer.doubt().filter(doubt -> FATAL.contains(doubt.reason())).ifPresent(doubt -> {
            throw VicinoException.invalid(
                    result.user() + " cannot ask about " + id(answer.buddy()) + ". " + doubt.text());
        });
        counts.merge(answer.proximity(), 1, Integer::sum);
        return CSVFormat.RFC4180.format(
                answer.time(),
                result.user(),
                id(answer.buddy()),
                Converters.word(answer.proximity()),
                answer.reportedAt().map(Instant::toString).orElse(""));
    }

    private String id(Address address) {
        return Objects.requireNonNull(ids.get(address));
    }

    private record Result(String user, Answer answer) {}
}
