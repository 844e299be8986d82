package org.vicino.evaluation.movement;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.geo.Position;
import org.vicino.evaluation.result.Setting;

/** A weekend night in Milan, after section 7.1. A person is simulated when needed, from a stream of her own. */
public final class City implements Population {
    public static final int PEOPLE = 100_000;
    public static final Position CENTRE = new Position(45.4642, 9.19);

    static final double SIDE = Math.sqrt(215e6);
    private static final double METRES_PER_DEGREE_NORTH = 111_141;
    private static final double METRES_PER_DEGREE_EAST = 78_207;
    private static final long START = Instant.parse("2026-05-02T19:00:00Z").getEpochSecond();
    private static final int MINUTE = 60;
    private static final int LENGTH = 240 * MINUTE;
    private static final int SAMPLING = 2 * MINUTE;
    private static final int NIGHT_SPOTS = 1000;
    private static final int DISTRICTS = 12;
    private static final double SHARE_IN_DISTRICTS = 0.7;
    private static final double DISTRICT_SPREAD = 300;
    private static final double CENTRAL_SPREAD = 3000;
    private static final double VENUE_SPREAD = 10;
    private static final double LONGEST_WALK = 1000;
    private static final double WALKING = 4.5 / 3.6;
    private static final double RIDING = 20 / 3.6;

    private final Seed seed;
    private final int users;
    private final List<Point> nightSpots;

    /** Where a person is at a time, in seconds from the start. She goes straight from one waypoint to the next. */
    private record Waypoint(double time, Point place) {}

    public City(Seed seed, int users) {
        this.seed = seed;
        this.users = users;
        SplittableRandom random = seed.stream("night spots", 0);
        List<Point> districts = Stream.generate(() -> around(new Point(0, 0), CENTRAL_SPREAD, random))
                .limit(DISTRICTS)
                .toList();
        nightSpots = Stream.generate(() -> random.nextDouble() < SHARE_IN_DISTRICTS
                        ? around(districts.get(random.nextInt(DISTRICTS)), DISTRICT_SPREAD, random)
                        : home(random))
                .limit(NIGHT_SPOTS)
                .toList();
    }

    @Override
    public String title() {
        return "a simulated night in Milan";
    }

    @Override
    public List<String> assumptions() {
        return List.of(
                "From the paper: 100,000 people on 215 km² go between homes and night spots for 4 hours, sampled every"
                        + " 2 minutes. Its MilanoByNight data and user survey are not at hand. All that follows was"
                        + " chosen from common sense before any result was seen, and is not fitted to the paper.",
                "The map is a square of 14.7 km around the Duomo. Half of the homes are spread evenly, and half"
                        + " normally around the centre (σ = 3 km).",
                "There are 1,000 equally popular night spots. 70% lie in 12 districts (σ = 300 m) that are spread around"
                        + " the centre (σ = 3 km), and the rest lie as homes do.",
                "Everyone leaves home at a random time in the first 2 hours, visits 1 to 3 night spots, stays 30 to 120"
                        + " minutes at one point of each (σ = 10 m), and goes home.",
                "A trip goes east or west and then north or south, as on a grid of streets: on foot at 4.5 km/h up to"
                        + " 1 km, and otherwise at 20 km/h. Fixes have no error.",
                "Buddies are drawn at random from the whole city, so friends do not go out together. Each measured user"
                        + " asks every 10 minutes, from a random start.");
    }

    @Override
    public int users() {
        return users;
    }

    @Override
    public int others() {
        return PEOPLE - 1;
    }

    @Override
    public boolean listsBuddies() {
        return false;
    }

    @Override
    public Star star(int user) {
        SplittableRandom random = seed.stream("star", user);
        long first = START + random.nextInt(Setting.REQUEST_PERIOD);
        List<Long> requests = Stream.iterate(
                        first, time -> time < START + LENGTH, time -> time + Setting.REQUEST_PERIOD)
                .toList();
        List<Track> buddies =
                Draw.others(user, PEOPLE, random).mapToObj(this::person).toList();
        return new Star(person(user), buddies, requests);
    }

    @Override
    public Star randomStar(int user) {
        return star(user);
    }

    Track person(int index) {
        SplittableRandom random = seed.stream("person", index);
        List<Waypoint> night = night(random);
        long[] times = new long[LENGTH / SAMPLING + 1];
        List<Spot> spots = new ArrayList<>();
        int leg = 0;
        @Nullable Point before = null;
        for (int i = 0; i < times.length; i++) {
            int time = i * SAMPLING;
            while (night.get(leg + 1).time() <= time) {
                leg++;
            }
            Point place = between(night.get(leg), night.get(leg + 1), time);
            times[i] = START + time;
            spots.add(place.equals(before) ? spots.get(i - 1) : onEarth(place));
            before = place;
        }
        return new Track(times, spots, random.nextDouble());
    }

    private List<Waypoint> night(SplittableRandom random) {
        Point home = home(random);
        List<Waypoint> night = new ArrayList<>(List.of(new Waypoint(0, home)));
        stay(night, random.nextDouble(120) * MINUTE);
        for (int visits = random.nextInt(1, 4); visits > 0; visits--) {
            travel(night, around(nightSpots.get(random.nextInt(NIGHT_SPOTS)), VENUE_SPREAD, random));
            stay(night, random.nextDouble(30, 120) * MINUTE);
        }
        travel(night, home);
        stay(night, LENGTH);
        return night;
    }

    private static void stay(List<Waypoint> night, double seconds) {
        Waypoint last = night.get(night.size() - 1);
        night.add(new Waypoint(last.time() + seconds, last.place()));
    }

    private static void travel(List<Waypoint> night, Point to) {
        Waypoint from = night.get(night.size() - 1);
        Point corner = new Point(to.east(), from.place().north());
        double first = from.place().distanceTo(corner);
        double length = first + corner.distanceTo(to);
        double speed = length <= LONGEST_WALK ? WALKING : RIDING;
        night.add(new Waypoint(from.time() + first / speed, corner));
        night.add(new Waypoint(from.time() + length / speed, to));
    }

    private static Point between(Waypoint from, Waypoint to, double time) {
        double share = (time - from.time()) / (to.time() - from.time());
        return new Point(
                from.place().east() + share * (to.place().east() - from.place().east()),
                from.place().north()
                        + share * (to.place().north() - from.place().north()));
    }

    private static Point home(SplittableRandom random) {
        return random.nextBoolean()
                ? new Point(random.nextDouble(-SIDE / 2, SIDE / 2), random.nextDouble(-SIDE / 2, SIDE / 2))
                : around(new Point(0, 0), CENTRAL_SPREAD, random);
    }

    private static Point around(Point centre, double spread, SplittableRandom random) {
        while (true) {
            Point drawn =
                    new Point(random.nextGaussian(centre.east(), spread), random.nextGaussian(centre.north(), spread));
            if (Math.max(Math.abs(drawn.east()), Math.abs(drawn.north())) <= SIDE / 2) {
                return drawn;
            }
        }
    }

    private static Spot onEarth(Point place) {
        return Spot.of(new Position(
                CENTRE.latitude() + place.north() / METRES_PER_DEGREE_NORTH,
                CENTRE.longitude() + place.east() / METRES_PER_DEGREE_EAST));
    }
}
