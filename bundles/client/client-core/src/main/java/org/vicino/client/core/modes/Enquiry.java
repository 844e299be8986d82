package org.vicino.client.core.modes;

import java.util.Optional;
import org.vicino.api.Mode;
import org.vicino.wire.Request;

/** What a request asks about one sharer, with what it takes to read the reply. */
public interface Enquiry {
    Mode mode();

    default Optional<Request.SetTest> setTest() {
        return Optional.empty();
    }

    default Optional<Request.Probe> probe() {
        return Optional.empty();
    }

    /** Whether it names the sharer. Otherwise it is answered from the updates that the server sends for all. */
    default boolean isTest() {
        return setTest().isPresent() || probe().isPresent();
    }
}
