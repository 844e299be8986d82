package org.vicino.sandbox;

import java.io.PrintWriter;
import java.util.Locale;
import org.vicino.cli.Terminal;

/** Shows progress on standard error: in place on a terminal, and otherwise as a line for each tenth. */
public final class ProgressBar {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final String label;
    private final long total;
    private final boolean terminal = Terminal.console().isPresent();
    private long done;
    private long shown = -1;

    public ProgressBar(PrintWriter err, String label, long total) {
        this.err = err;
        this.label = label;
        this.total = Math.max(1, total);
    }

    public synchronized void step() {
        done++;
        long mark = done * (terminal ? 100 : 10) / total;
        if (mark != shown) {
            shown = mark;
            int filled = (int) (done * WIDTH / total);
            err.printf(
                    Locale.ROOT,
                    "%s%-10s [%s%s] %3d%% %d/%d%s",
                    terminal ? "\r" : "",
                    label,
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    done * 100 / total,
                    done,
                    total,
                    terminal && done < total ? "" : System.lineSeparator());
        }
    }
}
