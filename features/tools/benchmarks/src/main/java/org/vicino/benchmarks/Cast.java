package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Proximity;
import org.vicino.api.Reach;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyrings;
import org.vicino.scratch.mock.MockXmppServer;

/** The users of every benchmark: two who ask, and their 50 buddies. Each address has 26 characters. */
final class Cast {
    /** Keys belong to an address, so Openfire takes the mock server's domain and both use the same keys. */
    static final String DOMAIN = MockXmppServer.DOMAIN;

    private static final Position CENTRE = new Position(45.4642, 9.19);
    private static final double METRES_PER_DEGREE = 111_195;

    static final List<Person> ASKERS = List.of(
            new Person("alessandra.rossi", CENTRE, Proximity.NEAR),
            new Person("francesco.marino", CENTRE, Proximity.NEAR));
    static final List<Person> BUDDIES = buddies();

    private static final Map<String, Proximity> TRUTH =
            BUDDIES.stream().collect(Collectors.toMap(buddy -> buddy.address().text(), Person::truth));

    private Cast() {}

    /** @param truth what someone at the centre must be told of this person */
    record Person(String name, Position place, Proximity truth) {
        Address address() {
            return Address.of(name + "@" + DOMAIN);
        }

        /** Makes this person's keys in the folder, once for all benchmarks, since that is slow. */
        void makeKeys(Keyrings keyrings, Path folder) {
            keyrings.open(folder.resolve(name), address(), Optional.empty()).close();
        }
    }

    static List<Person> everyone() {
        return Stream.concat(ASKERS.stream(), BUDDIES.stream()).toList();
    }

    /** Fails unless there is the right answer for each buddy. */
    static void check(List<Answer> answers) {
        for (Answer answer : answers) {
            if (answer.doubt().isPresent()) {
                throw wrong(answer.buddy() + " is unknown. "
                        + answer.doubt().map(Doubt::text).orElseThrow());
            }
        }
        // At a wider reach than the cast was placed for, only those who are near anyway have a known answer.
        check(answers.stream()
                .collect(Collectors.toMap(
                        answer -> answer.buddy().text(),
                        answer -> isWide(answer) && TRUTH.get(answer.buddy().text()) == Proximity.FAR
                                ? Proximity.FAR
                                : answer.proximity())));
    }

    static void check(Map<String, Proximity> answers) {
        if (!answers.equals(TRUTH)) {
            throw wrong("Not each of the " + TRUTH.size() + " buddies has the right answer.");
        }
    }

    private static boolean isWide(Answer answer) {
        return answer.reach()
                .filter(reach -> reach.metres() > Reach.DEFAULT.metres())
                .isPresent();
    }

    static VicinoException wrong(String what) {
        return VicinoException.invalid("The measurement is void. " + what);
    }

    /** A fifth are near and the rest far, by enough that no answer is in doubt in any mode. */
    private static List<Person> buddies() {
        Random random = new Random(1);
        return IntStream.range(0, 50)
                .mapToObj(i -> {
                    boolean near = i % 5 == 0;
                    double degrees = (near ? random.nextDouble(240) : random.nextDouble(900, 8000)) / METRES_PER_DEGREE;
                    double bearing = random.nextDouble(2 * Math.PI);
                    Position place = new Position(
                            CENTRE.latitude() + degrees * Math.cos(bearing),
                            CENTRE.longitude()
                                    + degrees * Math.sin(bearing) / Math.cos(Math.toRadians(CENTRE.latitude())));
                    return new Person("giulia.bianchi" + (10 + i), place, near ? Proximity.NEAR : Proximity.FAR);
                })
                .toList();
    }
}
