package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.vicino.api.Terms;
import org.vicino.host.LogMessage;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.InProcessSandbox;

/** The askers and their buddies in this process, so that one clock sees all their CPU time. */
final class OnInProcessServer implements AutoCloseable {
    final InProcessSandbox sandbox = InProcessSandbox.start(Crowd.START, InProcessSandbox.NO_RATE_LIMITS);
    final Party party;

    OnInProcessServer(Path scratch, List<Cast.Person> askers, Terms terms, boolean sodium) {
        if (!sodium) {
            sandbox.felix.manager().remove("org.vicino.commutative-sodium");
        }
        party = new Party(sandbox, scratch, askers, options -> options);
        party.share(terms);
        party.dismissBuddies();
        if (runsOnSodium() != sodium) {
            throw Cast.wrong(
                    "x25519 does not run on the implementation that is to be measured. The log says: " + sandbox.log);
        }
    }

    /** That bundle logs once, when it is first used: a warning if it cannot load its library. */
    private boolean runsOnSodium() {
        return sandbox.log.stream()
                .anyMatch(entry -> entry.source().startsWith("org.vicino.commutative.sodium.")
                        && entry.level() == LogMessage.Level.INFO);
    }

    @Override
    public void close() {
        sandbox.close();
    }
}
