package org.vicino.client.internal.xmpp;

import org.jivesoftware.smack.packet.StanzaError;
import org.vicino.api.VicinoException;

/** A stanza error, with what it says about trying again. */
public final class Declined extends VicinoException {
    private static final long serialVersionUID = 1L;

    private final StanzaError.Condition condition;
    private final boolean askedToWait;

    Declined(Kind kind, String message, StanzaError error) {
        super(kind, message);
        this.condition = error.getCondition();
        this.askedToWait = error.getType() == StanzaError.Type.WAIT;
    }

    /** Whether the service may be back in a moment. One that is overloaded is not helped by asking again. */
    public boolean mayPass() {
        return kind() == Kind.NO_SERVICE || (askedToWait && condition != StanzaError.Condition.resource_constraint);
    }

    public boolean lacksFeature() {
        return condition == StanzaError.Condition.feature_not_implemented;
    }
}
