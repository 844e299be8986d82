package org.vicino.api.server;

import java.time.Instant;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.Bytes;

/**
 * What the store holds, for all servers that share it.
 *
 * @param users the accounts that have published keys
 * @param reporting the accounts that have a stored update
 * @param sample at most {@link #SAMPLE_SIZE} of the latest updates
 */
public record Holdings(long users, long reporting, long grants, long updates, List<Report> sample) {
    public static final int SAMPLE_SIZE = 8;

    /** An update without its keyed hash, which never leaves the server. */
    public record Report(Address owner, int group, Instant interval, Bytes sealed) {}
}
