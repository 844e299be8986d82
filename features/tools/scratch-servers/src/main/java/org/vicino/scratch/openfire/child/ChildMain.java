package org.vicino.scratch.openfire.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.vicino.scratch.openfire.child.Message.Kind;

/**
 * Starts Openfire, serves commands from standard input, and stops when that ends. The operating system closes the
 * pipe however the parent dies, so the server cannot outlive it. The arguments name the plugins that must start.
 */
public final class ChildMain {
    /** How long a clean stop may take before the JVM ends regardless. */
    public static final int STOP_SECONDS = 20;

    private static final Logger LOG = System.getLogger(ChildMain.class.getName());

    private final PrintStream replies;

    // Work is done off the reading thread, which must see the end of input even if a plugin hangs.
    private final Executor worker = Executors.newSingleThreadExecutor();

    private ChildMain(PrintStream replies) {
        this.replies = replies;
    }

    public static void main(String[] plugins) throws IOException {
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        ChildMain child = new ChildMain(System.out);
        // Openfire reads standard input and prints to standard output.
        System.setIn(InputStream.nullInputStream());
        System.setOut(System.err);
        try {
            child.answer(() -> List.of(List.of(RunningServer.start(List.of(plugins)))));
            for (String line = commands.readLine(); line != null; line = commands.readLine()) {
                Message.parse(line).ifPresent(command -> child.answer(() -> RunningServer.execute(command)));
            }
        } finally {
            child.stop();
        }
    }

    private void answer(Callable<List<List<String>>> task) {
        worker.execute(() -> {
            try {
                task.call().forEach(row -> reply(new Message(Kind.ROW, row)));
                reply(Message.of(Kind.DONE));
            } catch (Exception | LinkageError e) {
                LOG.log(Level.WARNING, "A request of the test bed failed", e);
                reply(Message.of(Kind.FAILED, e.toString()));
            }
        });
    }

    private void reply(Message message) {
        replies.print(message.toLine());
        replies.flush();
    }

    /** Halts, since exiting would run Openfire's shutdown hook and stop it a second time. */
    private void stop() {
        int status = 1;
        try {
            CompletableFuture.runAsync(RunningServer::stop, worker)
                    .orTimeout(STOP_SECONDS, TimeUnit.SECONDS)
                    .join();
            status = 0;
        } catch (RuntimeException e) {
            LOG.log(Level.ERROR, "Openfire did not stop cleanly", e);
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }
}
