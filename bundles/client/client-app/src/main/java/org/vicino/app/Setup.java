package org.vicino.app;

import java.util.function.UnaryOperator;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;

/**
 * How a host runs its sessions.
 *
 * @param options with a manual schedule, a session is a brief one, which sends no updates
 * @param online whether to send presence and take messages
 * @param query what this run makes of the account's query, until the user changes that
 */
public record Setup(Options options, boolean online, UnaryOperator<Query> query) {
    public static Setup brief() {
        return new Setup(Options.defaults().withManualSchedule(), false, saved -> saved);
    }

    public static Setup online(Options options) {
        return new Setup(options, true, saved -> saved);
    }
}
