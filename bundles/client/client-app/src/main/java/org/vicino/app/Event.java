package org.vicino.app;

import java.time.Instant;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;

/**
 * Something that has happened to the account. Most are told behind the wall, so a listener must never talk to the
 * server. It may read the status.
 */
public sealed interface Event {
    /** The user is there from now on. */
    record SignedIn(User user) implements Event {}

    /** The user is gone: she has signed out, or {@link App#refusal} says why. */
    record SignedOut() implements Event {}

    /** The answers that count, after a request. */
    record Answered(List<Answer> answers) implements Event {}

    record Alerted(Alert alert) implements Event {}

    /**
     * The strangers who wait for the user's decision have changed.
     *
     * @param fresh those of them who are new
     */
    record Requested(List<Address> all, List<Address> fresh) implements Event {}

    /** A message has been saved. */
    record Messaged(Address from, Instant time) implements Event {}

    /** A failure of work that nobody waits for. An outage is told once, and so is a problem that repeats itself. */
    record Failed(VicinoException problem) implements Event {}

    /** An outage is over. */
    record Recovered() implements Event {}
}
