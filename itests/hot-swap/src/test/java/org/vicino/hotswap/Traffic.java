package org.vicino.hotswap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Updates and requests without a pause. Closing it checks that every answer was right. */
final class Traffic implements AutoCloseable {
    private final List<List<String>> answers = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> running;
    private volatile boolean closed;

    Traffic(Scene scene) {
        running = CompletableFuture.runAsync(
                () -> {
                    while (!closed) {
                        answers.add(scene.nextAnswers());
                    }
                },
                work -> new Thread(work, "traffic").start());
    }

    /** Waits for a round of answers that ends after this call. */
    void awaitAnswers() {
        int before = answers.size();
        Scene.until("traffic", () -> answers.size() > before || running.isDone());
    }

    @Override
    public void close() {
        closed = true;
        running.join();
        assertThat(answers).containsOnly(Scene.RIGHT);
    }
}
