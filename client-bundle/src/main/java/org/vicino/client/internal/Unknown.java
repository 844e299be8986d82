package org.vicino.client.internal;

import org.vicino.api.VicinoException;
import org.vicino.api.client.Doubt;

/** Ends the work on one buddy with the answer unknown. */
final class Unknown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Doubt doubt;

    Unknown(Doubt.Reason reason, String text) {
        this(new Doubt(reason, text));
    }

    Unknown(Doubt doubt) {
        super(doubt.text(), null, false, false);
        this.doubt = doubt;
    }

    static Unknown noUpdate() {
        return new Unknown(Doubt.Reason.NO_UPDATE, "There is no recent update from them.");
    }

    static Unknown elsewhere() {
        return new Unknown(
                Doubt.Reason.ELSEWHERE, "They may be outside their map, and your threshold reaches outside it.");
    }

    /** The doubt for any failure in one buddy's terms or providers, which must not touch other buddies. */
    static Doubt doubtOf(Throwable failure) {
        if (failure instanceof Unknown unknown) {
            return unknown.doubt;
        }
        return new Doubt(
                Doubt.Reason.UNSUPPORTED,
                failure instanceof VicinoException known ? known.getMessage() : "A provider failed: " + failure);
    }
}
