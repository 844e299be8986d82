package org.vicino.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

class ConnectionsTest {
    private static final Interval NOW =
            Interval.containing(Instant.parse("2026-05-02T18:00:00Z"), Duration.ofMinutes(4));

    private final Population population = new Population("city.test", 20, 3, Mode.SEEK);
    private final List<Reply.Entry> entries = new ArrayList<>();
    private final Connections crowd = new Connections(
            population,
            new Connections.Line() {
                @Override
                public <R extends Reply> CompletableFuture<R> call(int user, Request<R> request) {
                    Reply reply = request instanceof Request.Update
                            ? new Reply.Stored(2)
                            : new Reply.Answers(entries, Bytes.utf8("tag"), Optional.empty());
                    return CompletableFuture.completedFuture(request.replyType().cast(reply));
                }
            },
            () -> NOW);
    private final int buddy = population.sharers(0)[0];

    @BeforeEach
    void answerRightly() {
        for (int sharer : population.sharers(0)) {
            crowd.noteStored(sharer, NOW.start());
            entries.add(sealed(sharer, sharer, NOW));
        }
    }

    @Test
    void aUsersSharersAreThoseWhoseReaderTheUserIs() {
        for (int user = 0; user < population.size(); user++) {
            assertThat(population.sharers(user))
                    .hasSize(3)
                    .doesNotHaveDuplicates()
                    .doesNotContain(user);
            for (int sharer : population.sharers(user)) {
                assertThat(population.readers(sharer)).contains(user);
            }
        }
    }

    @Test
    void aRightReplyPasses() {
        assertThat(crowd.latest(0)).isCompleted();
    }

    @Test
    void aMissingBuddyIsAnError() {
        entries.remove(0);
        assertFails(crowd.latest(0), "lacks a buddy's update");
    }

    @Test
    void anOutdatedUpdateIsAnError() {
        entries.set(0, sealed(buddy, buddy, NOW.previous()));
        assertFails(crowd.latest(0), "outdated");
    }

    @Test
    void anothersUpdateIsAnError() {
        entries.set(0, sealed(buddy, 0, NOW));
        assertFails(crowd.latest(0), "did not send");
    }

    @Test
    void aStrangersUpdateIsAnError() {
        entries.add(sealed(0, 0, NOW));
        assertFails(crowd.latest(0), "does not share");
    }

    @Test
    void lostGrantsAreAnError() {
        assertFails(crowd.update(0), "miscounts");
    }

    @Test
    void aTestThatWasNotComputedIsAnError() {
        Candidates candidates = new Candidates(8);
        int user = IntStream.range(0, 20)
                .filter(each -> Population.isNear(population.sharers(each)[each % 3]))
                .findFirst()
                .orElseThrow();
        entries.clear();
        for (int sharer : population.sharers(user)) {
            Bytes sealed = population.sealed(sharer, NOW.previous().start());
            entries.add(new Reply.Tested(population.address(sharer), sealed, sealed, Bytes.of(new byte[64])));
        }
        assertFails(crowd.hash(user, candidates), "wrong outcome");
    }

    private Reply.Sealed sealed(int named, int sender, Interval interval) {
        return new Reply.Sealed(
                population.address(named), interval.start(), population.sealed(sender, interval.start()));
    }

    private static void assertFails(CompletableFuture<?> exchange, String fault) {
        assertThatThrownBy(exchange::join).hasMessageContaining(fault);
    }
}
