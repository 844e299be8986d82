package org.vicino.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.client.Account;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;

class ValuesTest {
    @Test
    void anAddressHasOneSpelling() {
        assertThat(Address.of(" Ａlice@Example.ORG ")).isEqualTo(new Address("alice@example.org"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "alice", "@x", "a@", "a@b@c", "a@b/phone", "a b@c", "a<@b", "a\u0007@b", "a\u202E@b"})
    void whatIsNoBareAddressIsRefused(String text) {
        assertThatThrownBy(() -> Address.of(text))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("name@domain");
    }

    @Test
    void everyPointHasOneForm() {
        assertThat(new Position(10, 180)).isEqualTo(new Position(10, -180));
        assertThat(new Position(90, 12)).isEqualTo(new Position(90, -100));
        assertThat(new Position(-0.0, -0.00000001)).isEqualTo(new Position(0, 0));
    }

    @ParameterizedTest
    @CsvSource({"90.1, 0, Latitude 90.1", "0, -180.5, Longitude -180.5", "NaN, 0, Latitude NaN"})
    void aPositionOutOfRangeNamesTheCoordinate(double latitude, double longitude, String named) {
        assertThatThrownBy(() -> new Position(latitude, longitude)).hasMessageStartingWith(named + " is out of range");
    }

    @Test
    void anIntervalStartsAtAMultipleOfItsLength() {
        Interval interval = Interval.containing(Instant.ofEpochMilli(479_999), Duration.ofMinutes(4));

        assertThat(interval.start()).isEqualTo(Instant.ofEpochSecond(240));
        assertThat(interval.next().previous()).isEqualTo(interval);
        assertThatThrownBy(() -> new Interval(Instant.ofEpochSecond(1), Duration.ofMinutes(4)))
                .isInstanceOf(VicinoException.class);
    }

    @Test
    void aSecretNeverPrintsItself() {
        Account account = Account.of(Address.of("a@b"), Secret.utf8("hunter2"), Path.of("."));

        assertThat(account.toString())
                .doesNotContain("hunter2", Bytes.utf8("hunter2").hex());
    }

    @Test
    void aPinMayBeWrittenAsOpensslPrintsIt() {
        Account account = Account.of(Address.of("a@b"), Secret.utf8("x"), Path.of("."));

        assertThat(account.withPin("AB:".repeat(31) + "AB").pin()).contains(Bytes.fromHex("ab".repeat(32)));
        assertThatThrownBy(() -> account.withPin("abcd")).hasMessageContaining("64 hexadecimal digits");
    }

    @Test
    void anAccuracyOfZeroIsNotStatedAndAFarWorseOneIsNotTolerated() {
        Function<Double, Fix> fix = metres -> new Fix(new Position(0, 0), Instant.EPOCH, OptionalDouble.of(metres));

        assertThat(fix.apply(0.0).accuracy()).isEmpty();
        assertThat(Query.within(400).tolerates(fix.apply(1200.0))).isTrue();
        assertThat(Query.within(400).tolerates(fix.apply(1201.0))).isFalse();
    }

    @Test
    void anAddressIsJudgedAlikeWhetherOrNotItNeedsFolding() {
        Random random = new Random(1);
        String characters = "az09._-@@@`{/:<' ";
        Set<Boolean> verdicts = new HashSet<>();
        for (int i = 0; i < 5000; i++) {
            String text = "a".repeat(i % 2 == 0 ? 0 : 250)
                    + random.ints(1 + random.nextInt(7), 0, characters.length())
                            .mapToObj(at -> "" + characters.charAt(at))
                            .collect(Collectors.joining());
            assertThat(read(text)).as(text).isEqualTo(read(text.toUpperCase(Locale.ROOT)));
            verdicts.add(read(text).isPresent());
        }
        assertThat(verdicts).hasSize(2);
    }

    private static Optional<Address> read(String text) {
        try {
            return Optional.of(new Address(text));
        } catch (VicinoException e) {
            return Optional.empty();
        }
    }
}
