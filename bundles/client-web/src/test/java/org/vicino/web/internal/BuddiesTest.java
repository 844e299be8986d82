package org.vicino.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Share;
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
        // answer, asks for presence, approved, declined: a request?
        "NOT_SHARED, false, false, false, false",
        "NO_UPDATE,  false, false, false, true",
        "NOT_SHARED, true,  false, false, true",
        "NO_UPDATE,  true,  true,  false, false",
        "NO_UPDATE,  false, false, true,  false",
        "NOT_SHARED, true,  false, true,  true"
    })
    void aRequestIsSomeoneUnapprovedWhoSharesOrAsks(
            Doubt.Reason reason, boolean asks, boolean approved, boolean declined, boolean request) {
        Share share = new Share(BOB, "buddies", Terms.hash("grid:200"), Optional.empty(), Share.State.ACTIVE);
        Buddies buddies = new Buddies(
                approved ? Map.of(BOB, share) : Map.of(),
                Map.of(BOB, Answer.unknown(BOB, Instant.EPOCH, new Doubt(reason, ""))),
                Map.of(BOB, new Chat.Contact(BOB, "", Chat.Presence.UNKNOWN, asks)),
                Map.of(),
                new Settings.Values(Query.DEFAULT, Map.of(), declined ? Set.of(BOB) : Set.of(), Streets.NONE.choice()),
                Query.DEFAULT);

        assertThat(buddies.list(new Shapes())).extracting(Buddy::request).containsExactly(request);
    }
}
