package org.vicino.web.internal.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.vicino.app.threads.Daemons;

/** Runs a bound server, with a limit on its threads and on the time that one request may hold a thread. */
public final class Listener implements AutoCloseable {
    private static final int THREADS = 32;

    private final HttpServer server;
    private final ThreadPoolExecutor workers;
    private final ScheduledThreadPoolExecutor timer;

    /** Answers one request. */
    public interface Handler {
        Response handle(HttpExchange exchange) throws IOException, InterruptedException;
    }

    public Listener(HttpServer server, String name, Duration deadline, Handler handler) {
        this.server = server;
        this.workers = new ThreadPoolExecutor(
                THREADS, THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), Daemons.named(name));
        this.timer = new ScheduledThreadPoolExecutor(1, Daemons.named(name + "-deadlines"));
        workers.allowCoreThreadTimeOut(true);
        timer.setRemoveOnCancelPolicy(true);
        server.setExecutor(work -> workers.execute(() -> runWithin(deadline, work)));
        server.createContext("/", exchange -> answer(exchange, handler));
        server.start();
    }

    /** The request's body, or nothing if it is longer than the limit. No more than that is read into memory. */
    public static Optional<byte[]> body(HttpExchange exchange, int limit) throws IOException {
        return Optional.of(exchange.getRequestBody().readNBytes(limit + 1)).filter(body -> body.length <= limit);
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdownNow();
        timer.shutdownNow();
    }

    /** The JDK's own time limits are set for the whole JVM. An interrupt closes the connection of a silent peer. */
    private void runWithin(Duration deadline, Runnable work) {
        if (timer.isShutdown()) {
            return;
        }
        FutureTask<Boolean> task = new FutureTask<>(work, true);
        Future<?> alarm = timer.schedule(() -> task.cancel(true), deadline.toMillis(), TimeUnit.MILLISECONDS);
        task.run();
        alarm.cancel(false);
    }

    private static void answer(HttpExchange exchange, Handler handler) throws IOException {
        try (exchange) {
            Response response = handler.handle(exchange);
            response.guardedHeaders().forEach(exchange.getResponseHeaders()::set);
            boolean empty =
                    response.body().length() == 0 || exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(
                    response.status(), empty ? -1 : response.body().length());
            if (!empty) {
                exchange.getResponseBody().write(response.body().toArray());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
