package org.vicino.load;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.time.Duration;

/** One way to load a node. */
interface Scenario {
    /** A generous bound on the time that it takes, after which its node ends by itself. */
    Duration limit();

    /** Roughly the most that its databases take on the disk, with their logs and the files of sorting. */
    long diskBytes();

    /** Adds what it measures to the figures, and shows its progress on {@code err}. */
    void run(Node node, Figures figures, PrintWriter err) throws InterruptedException, IOException, SQLException;
}
