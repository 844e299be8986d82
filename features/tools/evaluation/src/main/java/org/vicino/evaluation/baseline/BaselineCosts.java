package org.vicino.evaluation.baseline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.evaluation.movement.Plane;
import org.vicino.evaluation.movement.Point;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.movement.Star;
import org.vicino.evaluation.movement.Track;
import org.vicino.evaluation.result.Cost;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;
import org.vicino.evaluation.result.Sweep;

/** Runs the baselines' exchanges on the population's movements, and records what they cost. */
public final class BaselineCosts {
    public static final List<Protocol> PROTOCOLS = List.of(
            Protocol.NAIVE,
            Protocol.PIERRE,
            Protocol.FRIEND_LOCATOR,
            Protocol.HIDE_AND_SEEK,
            Protocol.HIDE_AND_CRYPT,
            Protocol.HIDE_AND_SEEK_FILTERED,
            Protocol.HIDE_AND_CRYPT_FILTERED);

    /** The edge in metres of the cells that a filtering SP learns. */
    private static final double SERVER_CELL = 1600;

    private static final int HOUR = 3600;
    private static final int SAMPLING = 120;

    private final CommutativeCipher cipher;
    private final ToLongFunction<Setting> sMax;

    /** For each sample of an hour, the places of the asker and then of her buddies. */
    private record Hour(List<List<Point>> samples) {}

    public BaselineCosts(CommutativeCipher cipher, ToLongFunction<Setting> sMax) {
        this.cipher = cipher;
        this.sMax = sMax;
    }

    /** Each trial is an hour of one user and her buddies, which ends with one request. */
    public void measure(Population population, Sweep sweep, int repeats, Results results, Runnable step) {
        int most = trials(Protocol.FRIEND_LOCATOR, repeats);
        List<Hour> hours = IntStream.range(0, most)
                .parallel()
                .mapToObj(trial -> hour(
                        population.randomStar(trial % population.users()),
                        sweep.mostBuddies(),
                        // Steps of the golden ratio spread any first few trials over the whole time.
                        (0.5 + trial * 0.618) % 1))
                .toList();
        for (Protocol protocol : PROTOCOLS) {
            List<Hour> trials = hours.subList(0, trials(protocol, repeats));
            List<Setting> settings = new ArrayList<>(sweep.forCosts());
            // The default comes last, when the compiler has seen the code.
            Collections.rotate(settings, -1);
            for (Setting setting : settings) {
                measure(protocol, setting, trials, results);
                step.run();
            }
        }
    }

    Baseline create(Protocol protocol, Setting setting, Network network) {
        double threshold = setting.threshold();
        OptionalDouble serverCell =
                protocol == Protocol.HIDE_AND_SEEK_FILTERED || protocol == Protocol.HIDE_AND_CRYPT_FILTERED
                        ? OptionalDouble.of(SERVER_CELL)
                        : OptionalDouble.empty();
        return switch (protocol) {
            case NAIVE -> new Naive(network, threshold);
            case PIERRE -> new Pierre(network, threshold);
            case FRIEND_LOCATOR -> new FriendLocator(network, threshold);
            case HIDE_AND_SEEK, HIDE_AND_SEEK_FILTERED ->
                new Hybrid(network, threshold, serverCell, new HideAndSeek(setting));
            case HIDE_AND_CRYPT, HIDE_AND_CRYPT_FILTERED ->
                new Hybrid(
                        network, threshold, serverCell, new HideAndCrypt(setting, cipher, sMax.applyAsLong(setting)));
            case SEEK, HASH, REACH, BOTH -> throw new IllegalArgumentException(protocol + " is no baseline");
        };
    }

    /** Few where the cryptography is slow and movements do not matter, and many where they do. */
    private static int trials(Protocol protocol, int repeats) {
        return switch (protocol) {
            case PIERRE, HIDE_AND_CRYPT -> repeats;
            case HIDE_AND_CRYPT_FILTERED, HIDE_AND_SEEK_FILTERED -> 5 * repeats;
            default -> 15 * repeats;
        };
    }

    private void measure(Protocol protocol, Setting setting, List<Hour> hours, Results results) {
        List<Cost> requests = new ArrayList<>();
        double updateBytes = 0;
        for (Hour hour : hours) {
            Network network = new Network();
            Baseline baseline = create(protocol, setting, network);
            play(baseline, setting, hour.samples().get(0), 0);
            // Signing in is no part of the hour.
            network.takeCost();
            for (int sample = 1; sample < hour.samples().size(); sample++) {
                play(baseline, setting, hour.samples().get(sample), sample * SAMPLING);
            }
            updateBytes += (double) network.askerBytes() / hours.size();
            network.takeCost();
            baseline.ask();
            requests.add(network.takeCost());
        }
        if (protocol != Protocol.FRIEND_LOCATOR && setting.interval() == Setting.DEFAULT.interval()) {
            Cost.summarise(requests, results.of(Experiment.REQUEST, protocol, setting));
        }
        results.addHour(protocol, setting, updateBytes, Cost.mean(requests, Cost::bytes), hours.size());
    }

    private static void play(Baseline baseline, Setting setting, List<Point> places, int second) {
        for (int user = 0; user <= setting.buddies(); user++) {
            baseline.move(user, places.get(user));
            if (second % setting.interval() == 0) {
                baseline.update(user);
            }
        }
    }

    /** An hour that starts at one of the user's requests, that far through those that leave an hour of data. */
    private static Hour hour(Star star, int buddies, double share) {
        long last = star.requests().get(star.requests().size() - 1);
        long early =
                star.requests().stream().filter(time -> time + HOUR <= last).count();
        long start = star.requests().get((int) (share * early));
        Plane plane = Plane.around(star.user().heldAt(start));
        List<Track> movers = Stream.concat(
                        Stream.of(star.user()), star.buddies().stream().limit(buddies))
                .toList();
        return new Hour(LongStream.iterate(start, time -> time <= start + HOUR, time -> time + SAMPLING)
                .mapToObj(time -> movers.stream()
                        .map(mover -> plane.project(mover.heldAt(time)))
                        .toList())
                .toList());
    }
}
