package org.vicino.evaluation.movement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.geo.Position;

class CityTest {
    private final City city = new City(new Seed(1), 10);

    @Test
    void peopleAreSampledEveryTwoMinutesForFourHoursAndNeverOutrunTheTraffic() {
        Spot centre = Spot.of(City.CENTRE);
        for (int index = 0; index < 200; index++) {
            Track person = city.person(index);
            long[] times = person.times().toArray();
            assertThat(times).hasSize(121);
            assertThat(times[120] - times[0]).isEqualTo(4 * 3600);
            double travelled = 0;
            for (int i = 1; i < times.length; i++) {
                double step = person.heldAt(times[i]).distanceTo(person.heldAt(times[i - 1]));
                assertThat(step).isLessThan(20_000 / 30.0 * 1.01);
                assertThat(person.heldAt(times[i]).distanceTo(centre)).isLessThan(City.SIDE / Math.sqrt(2) * 1.01);
                travelled += step;
            }
            assertThat(travelled).isPositive();
        }
    }

    @Test
    void aUserHasAHundredDifferentBuddiesAndAsksEveryTenMinutes() {
        Star star = city.star(3);
        assertThat(star.requests()).hasSize(24);
        assertThat(star.buddies().stream().map(buddy -> buddy.heldAt(0)))
                .hasSize(100)
                .doesNotHaveDuplicates()
                .doesNotContain(star.user().heldAt(0));
    }

    @Test
    void distancesAreThoseOnTheEllipsoidAnywhere() {
        for (Position start : List.of(City.CENTRE, new Position(-16.8, 179.999), new Position(90, 0))) {
            Spot spot = Spot.of(start);
            Spot moved = spot.moved(70, 1600);
            Plane plane = Plane.around(spot);
            assertThat(spot.distanceTo(moved)).isCloseTo(1600, within(0.02));
            assertThat(plane.project(spot).distanceTo(plane.project(moved))).isCloseTo(1600, within(0.1));
        }
    }
}
