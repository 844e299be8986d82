package org.vicino.android;

import java.util.List;
import org.vicino.api.Share;
import org.vicino.api.client.Session;

/** What the lasting notification says. It names nobody. */
record Summary(String title, String detail, boolean canPause) {
    static final Summary STARTING = new Summary("Starting", "Buddies get no updates yet", false);

    static Summary of(Session session, boolean offline, List<Need> needs) {
        long active = session.shares().stream()
                .filter(share -> share.state() == Share.State.ACTIVE)
                .count();
        if (session.isPaused()) {
            return new Summary("Paused", "Buddies see you as unknown", false);
        }
        if (active == 0) {
            return new Summary("Not sharing", "Nobody gets updates from you", true);
        }
        if (offline) {
            return new Summary("No connection", "Buddies get no updates from you", true);
        }
        String usual = session.position().isPresent()
                ? "The server never learns where you are"
                : "Unknown to them until you have a position";
        return new Summary(
                "Sharing with " + active + (active == 1 ? " buddy" : " buddies"),
                needs.stream().findFirst().map(need -> need.view().title()).orElse(usual),
                true);
    }
}
