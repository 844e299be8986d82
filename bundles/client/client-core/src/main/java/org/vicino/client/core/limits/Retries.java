package org.vicino.client.core.limits;

/** What keeps failing is tried ever more rarely, down to every 32nd time. */
public final class Retries {
    private int chances;

    public boolean isTimeToTry() {
        chances++;
        return chances <= 4 || Integer.bitCount(chances) == 1 || chances % 32 == 0;
    }
}
