package org.vicino.host;

import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.apache.felix.framework.Logger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LoggerFactory;
import org.vicino.host.LogMessage.Level;

/** Passes on the entries of the Log Service, and those of Felix itself, which would otherwise go to standard output. */
final class HostLog extends Logger implements LogListener {
    private static final String MARKER = HostLog.class.getName();

    private final Consumer<LogMessage> sink;
    private final Semaphore markers = new Semaphore(0);

    HostLog(Consumer<LogMessage> sink) {
        this.sink = sink;
    }

    void report(Level level, String text, @Nullable Throwable cause) {
        sink.accept(new LogMessage(level, FelixHost.class.getName(), text, cause));
    }

    /** Waits for the entries that the Log Service has queued, which it would drop when it stops. */
    void flush(LoggerFactory loggers) {
        loggers.getLogger(MARKER).audit("");
        FrameworkWait.acquire(markers);
    }

    @Override
    public void logged(LogEntry entry) {
        String source = entry.getLoggerName();
        if (MARKER.equals(source)) {
            markers.release();
            return;
        }
        Level level =
                switch (entry.getLogLevel()) {
                    case ERROR -> Level.ERROR;
                    case WARN -> Level.WARNING;
                    case AUDIT, INFO -> isChatter(entry) ? null : Level.INFO;
                    case DEBUG, TRACE -> null;
                };
        if (level != null) {
            sink.accept(new LogMessage(level, source, String.valueOf(entry.getMessage()), entry.getException()));
        }
    }

    /** The runtime notes every bundle and service that comes or goes. */
    private static boolean isChatter(LogEntry entry) {
        Bundle bundle = entry.getBundle();
        return entry.getLoggerName().startsWith("Events.")
                || (bundle != null && String.valueOf(bundle.getSymbolicName()).startsWith("org.apache.felix."));
    }

    @Override
    protected void doLog(int level, String text, @Nullable Throwable cause) {
        report(level == LOG_ERROR ? Level.ERROR : Level.WARNING, text, cause);
    }
}
