package org.vicino.client.core.decisions;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.vicino.api.Address;

/** Words why a buddy has no key yet. The usual cause is a slip of the fingers. */
public final class WaitingShares {
    private WaitingShares() {}

    /**
     * Names the cause, and whom the user may have meant.
     *
     * @param served whether the server is open to the buddy's domain; absent if it has not been asked about them
     * @param known addresses that the user may have meant
     */
    public static String explain(Address buddy, Address user, Optional<Boolean> served, Collection<Address> known) {
        String cause;
        if (served.isEmpty()) {
            return "Vicino has yet to reach the server and ask for their key.";
        } else if (!served.get()) {
            cause = "Your Vicino service is not open to users of " + buddy.domain() + ".";
        } else if (buddy.domain().equals(user.domain())) {
            cause = "Nobody of that name has signed in to Vicino yet.";
        } else {
            cause = "They have not signed in to your Vicino service yet. Buddies must use the same one.";
        }
        Stream<String> candidates = Stream.concat(
                known.stream()
                        .filter(other -> !other.equals(user))
                        .map(Address::text)
                        .sorted(),
                Stream.of(buddy.name() + "@" + user.domain()));
        int most = buddy.name().length() < 5 && buddy.domain().equals(user.domain()) ? 1 : 2;
        return cause
                + candidates
                        .filter(other -> !other.equals(buddy.text()) && slips(buddy.text(), other) <= most)
                        .min(Comparator.comparingInt(other -> slips(buddy.text(), other)))
                        .map(other -> " Did you mean " + other + "?")
                        .orElse("");
    }

    /** How many characters must be added, dropped, changed or swapped with the next. */
    private static int slips(String typed, String meant) {
        int[][] cost = new int[typed.length() + 1][meant.length() + 1];
        for (int i = 0; i <= typed.length(); i++) {
            for (int j = 0; j <= meant.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = typed.charAt(i - 1) == meant.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && typed.charAt(i - 1) == meant.charAt(j - 2)
                        && typed.charAt(i - 2) == meant.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[typed.length()][meant.length()];
    }
}
