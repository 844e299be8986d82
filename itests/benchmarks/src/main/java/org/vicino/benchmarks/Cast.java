package org.vicino.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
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
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyrings;
import org.vicino.testbed.mock.MockXmppServer;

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

        /** Makes this person's keys in the folder, unless they are there. */
        Path keys(Keyrings keyrings, Path folder) {
            Path home = folder.resolve(name);
            keyrings.open(home, address(), Optional.empty()).close();
            return home.resolve("keys");
        }

        /** Gives a new home those keys, since making them is slow. */
        void moveInto(Path home, Keyrings keyrings, Path folder) {
            try {
                Files.copy(keys(keyrings, folder), Files.createDirectories(home).resolve("keys"));
            } catch (IOException e) {
                throw VicinoException.storage("create " + home, e);
            }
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
        check(answers.stream().collect(Collectors.toMap(answer -> answer.buddy().text(), Answer::proximity)));
    }

    static void check(Map<String, Proximity> answers) {
        if (!answers.equals(TRUTH)) {
            throw wrong("Not each of the " + TRUTH.size() + " buddies has the right answer.");
        }
    }

    static VicinoException wrong(String what) {
        return VicinoException.invalid("The measurement is void. " + what);
    }

    /** A fifth are within the threshold. The rest are farther than it and a cell's diagonal, so no answer is in doubt. */
    private static List<Person> buddies() {
        Random random = new Random(1);
        return IntStream.range(0, 50)
                .mapToObj(i -> {
                    boolean near = i % 5 == 0;
                    double degrees = (near ? random.nextDouble(390) : random.nextDouble(750, 8000)) / METRES_PER_DEGREE;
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
