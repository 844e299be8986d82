package org.vicino.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.vicino.api.Address;

/** Words the requests that are new since the last look. Used by one thread at a time. */
final class RequestNotices {
    /** It names nobody: a stranger chooses their address, and this may be pasted into a shell. */
    static final String REMEDY = "Answer with 'vicino accept', 'vicino share' or 'vicino block'.";

    private static final int MOST_NAMED = 5;

    private Set<Address> known = Set.of();

    List<String> linesFor(List<Address> requests) {
        List<Address> fresh =
                requests.stream().filter(request -> !known.contains(request)).toList();
        known = Set.copyOf(requests);
        List<String> lines = new ArrayList<>();
        fresh.stream().limit(MOST_NAMED).forEach(stranger -> lines.add(stranger + " shares with you. " + REMEDY));
        if (fresh.size() > MOST_NAMED) {
            lines.add("And " + (fresh.size() - MOST_NAMED) + " more. 'vicino status' lists all requests.");
        }
        return lines;
    }
}
