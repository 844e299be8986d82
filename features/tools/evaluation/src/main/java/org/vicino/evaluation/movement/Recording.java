package org.vicino.evaluation.movement;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.evaluation.result.Setting;
import org.vicino.sandbox.Trace;

/** The movers of a real trace. */
public final class Recording implements Population {
    /** A request follows a fix by less than this many seconds. */
    private static final int LATEST_REQUEST = 120;

    /** About the most pairs of a request and a buddy in a run, so that a long trace takes no longer than the city. */
    private static final int MOST_PAIRS = 2_400_000;

    private final String name;
    private final Seed seed;
    private final List<Track> tracks = new ArrayList<>();
    private final Map<Integer, List<Track>> listed = new HashMap<>();
    private final List<Integer> measured;
    private final int mostRequests;

    /**
     * Takes the movers who have a usable fix.
     *
     * @throws VicinoException if no two of them are buddies at one time
     */
    public Recording(String name, Trace trace, Seed seed, int mostUsers) {
        this.name = name;
        this.seed = seed;
        Map<String, Integer> indexes = new TreeMap<>();
        new TreeMap<>(trace.fixes())
                .forEach((id, fixes) -> track(fixes.values()).ifPresent(track -> {
                    indexes.put(id, tracks.size());
                    tracks.add(track);
                }));
        if (tracks.size() < 2) {
            throw VicinoException.invalid(
                    "An evaluation needs two movers with usable fixes, and " + name + " has " + tracks.size() + ".");
        }
        trace.buddies().forEach((id, buddies) -> {
            if (indexes.containsKey(id)) {
                listed.put(
                        indexes.get(id),
                        buddies.stream()
                                .map(indexes::get)
                                .filter(Objects::nonNull)
                                .map(tracks::get)
                                .toList());
            }
        });
        List<Integer> askers = IntStream.range(0, tracks.size())
                .filter(mover -> listed.isEmpty()
                        || !listed.getOrDefault(mover, List.of()).isEmpty())
                .boxed()
                .toList();
        measured = Draw.some(askers, mostUsers, seed.stream("measured", 0));
        long pairs = measured.stream()
                .mapToLong(mover -> listed.isEmpty()
                        ? Math.min(Setting.MOST_BUDDIES, tracks.size() - 1)
                        : listed.getOrDefault(mover, List.of()).size())
                .sum();
        mostRequests = (int) Math.max(1, MOST_PAIRS / Math.max(1, pairs));
        if (IntStream.range(0, measured.size()).mapToObj(this::star).noneMatch(Recording::overlaps)) {
            throw VicinoException.invalid("No two buddies in " + name
                    + " have fixes within 10 minutes of each other, so there is nothing to evaluate.");
        }
    }

    @Override
    public String title() {
        return name;
    }

    @Override
    public List<String> assumptions() {
        LongSummaryStatistics span = tracks.stream().flatMapToLong(Track::times).summaryStatistics();
        return List.of(
                String.format(
                        Locale.ROOT,
                        "The trace has %,d movers and %,d usable fixes, from %s to %s. A fix with a stated error above"
                                + " 1,200 m is set aside, as a client with the default threshold would do.",
                        tracks.size(),
                        span.getCount(),
                        Instant.ofEpochSecond(span.getMin()),
                        Instant.ofEpochSecond(span.getMax())),
                listsBuddies()
                        ? "Buddies are those of the file of pairs. Costs are measured with movers drawn at random."
                        : "Buddies are drawn at random from the other movers.",
                String.format(
                        Locale.ROOT,
                        "To make the most of the data, a user asks at a random time in the 2 minutes after each of her"
                                + " fixes, or after %,d of them if she has more. Hourly traffic still assumes a request"
                                + " every 10 minutes.",
                        mostRequests),
                "The paper's figures are for its own simulated city, and stand here for comparison only.");
    }

    @Override
    public int users() {
        return measured.size();
    }

    @Override
    public int others() {
        return tracks.size() - 1;
    }

    @Override
    public boolean listsBuddies() {
        return !listed.isEmpty();
    }

    @Override
    public Star star(int user) {
        Star drawn = randomStar(user);
        return new Star(drawn.user(), listed.getOrDefault(measured.get(user), drawn.buddies()), drawn.requests());
    }

    @Override
    public Star randomStar(int user) {
        int mover = measured.get(user);
        SplittableRandom random = seed.stream("star", mover);
        Track track = tracks.get(mover);
        List<Long> requests = Draw.some(track.times().boxed().toList(), mostRequests, random).stream()
                .map(time -> time + random.nextInt(LATEST_REQUEST))
                .sorted()
                .toList();
        return new Star(
                track,
                Draw.others(mover, tracks.size(), random).mapToObj(tracks::get).toList(),
                requests);
    }

    private Optional<Track> track(Collection<Fix> fixes) {
        Map<Long, Spot> spots = new TreeMap<>();
        fixes.stream()
                .filter(Query.DEFAULT::tolerates)
                .forEach(fix -> spots.put(fix.time().getEpochSecond(), Spot.of(fix.position())));
        return spots.isEmpty()
                ? Optional.empty()
                : Optional.of(new Track(
                        spots.keySet().stream().mapToLong(Long::longValue).toArray(),
                        List.copyOf(spots.values()),
                        seed.stream("phase", tracks.size()).nextDouble()));
    }

    private static boolean overlaps(Star star) {
        return star.requests().stream()
                .anyMatch(time -> star.buddies().stream().anyMatch(buddy -> buddy.at(time) != null));
    }
}
