package org.vicino.provider.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;

class FairQueueTest {
    private static final Address GREEDY = Address.of("greedy@example.org");
    private static final Address MODEST = Address.of("modest@example.org");

    private final FairQueue queue = new FairQueue("test", 1, 100);
    private final CompletableFuture<String> gate = new CompletableFuture<>();

    @AfterEach
    void close() {
        gate.complete("");
        queue.close();
    }

    @Test
    void anotherUserWaitsForOneJobOfAGreedyOneAtMost() {
        List<String> order = new CopyOnWriteArrayList<>();
        List<CompletableFuture<?>> jobs = new ArrayList<>(List.of(queue.submit(GREEDY, 1, gate::join)));
        IntStream.range(0, 10).forEach(i -> jobs.add(queue.submit(GREEDY, 1, () -> order.add("greedy"))));
        jobs.add(queue.submit(MODEST, 1, () -> order.add("modest")));

        gate.complete("");
        jobs.forEach(CompletableFuture::join);

        assertThat(order).hasSize(11).startsWith("modest");
    }

    @Test
    void aUserWithTooManyUnansweredRequestsIsRefusedAtOnce() {
        IntStream.range(0, FairQueue.PER_USER).forEach(i -> queue.submit(GREEDY, 1, gate::join));

        assertThatThrownBy(() -> queue.submit(GREEDY, 1, () -> "").getNow(""))
                .hasMessageContaining("limit of 16 unanswered");
    }

    @Test
    void oneUserCannotFillTheQueueButManyCan() {
        queue.submit(GREEDY, 60, gate::join);

        assertThat(queue.submit(GREEDY, 1, () -> "")).isCompletedExceptionally();
        assertThat(queue.submit(MODEST, 60, () -> "")).isNotDone();
        assertThatThrownBy(() -> queue.submit(Address.of("third@example.org"), 1, () -> "")
                        .getNow(""))
                .hasMessageContaining("busy");
    }

    @Test
    void aFailingJobDoesNotBlockTheNext() {
        CompletableFuture<String> failing = queue.submit(GREEDY, 1, () -> {
            throw new StackOverflowError();
        });

        assertThat(queue.submit(GREEDY, 1, () -> "next").join()).isEqualTo("next");
        assertThat(failing).isCompletedExceptionally();
    }

    @Test
    void workNeverRunsOnTheCallersThread() {
        assertThat(queue.submit(MODEST, 1, Thread::currentThread).join()).isNotSameAs(Thread.currentThread());
    }
}
