package org.vicino.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;
import org.vicino.web.internal.tiles.Streets;

class BuddiesTest {
    private static final Address BOB = Address.of("bob@example.org");

    @ParameterizedTest
    @CsvSource({
        // standing, shares with the user, asks for presence, approved, declined: a request?
        "STRANGER, false, false, false, false, false",
        "STRANGER, true,  false, false, false, true",
        "STRANGER, false, true,  false, false, true",
        "STRANGER, true,  false, false, true,  false",
        "STRANGER, false, true,  false, true,  true",
        "ACCEPTED, true,  false, false, false, false",
        "ACCEPTED, true,  true,  false, false, true",
        "ACCEPTED, true,  true,  true,  false, false"
    })
    void aRequestIsAStrangerWhoSharesOrSomeoneUnapprovedWhoAsks(
            Standing standing, boolean shares, boolean asks, boolean approved, boolean declined, boolean request) {
        assertThat(withBob(standing, shares, asks, approved, declined).list())
                .extracting(Buddy::request, Buddy::sharesWithMe)
                .containsExactly(tuple(request, shares));
    }

    @Test
    void someoneBlockedIsListedOnlyAsThatWhateverTheyAskOrLastAnswered() {
        Buddies buddies = withBob(Standing.BLOCKED, true, true, false, false);

        assertThat(buddies.list()).isEmpty();
        assertThat(buddies.blocked()).containsExactly(BOB);
    }

    private static Buddies withBob(
            Standing standing, boolean shares, boolean asks, boolean approved, boolean declined) {
        Share share = new Share(BOB, "buddies", Terms.hash("grid:200"), Optional.empty(), Share.State.ACTIVE);
        Doubt doubt = new Doubt(shares ? Doubt.Reason.NO_UPDATE : Doubt.Reason.NOT_SHARED, "");
        boolean stranger = standing == Standing.STRANGER;
        return new Buddies(
                approved ? Map.of(BOB, share) : Map.of(),
                stranger ? Map.of() : Map.of(BOB, standing),
                stranger && shares ? Set.of(BOB) : Set.of(),
                stranger ? Map.of() : Map.of(BOB, Answer.unknown(BOB, Instant.EPOCH, doubt)),
                Map.of(BOB, new Chat.Contact(BOB, "", Chat.Presence.UNKNOWN, asks)),
                Map.of(),
                new Settings.Values(Query.DEFAULT, Map.of(), declined ? Set.of(BOB) : Set.of(), Streets.NONE.choice()),
                Query.DEFAULT,
                waiting -> "");
    }
}
