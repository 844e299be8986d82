package org.vicino.api.server;

import java.util.Locale;
import org.vicino.api.Detail;
import org.vicino.api.VicinoException;

/** A request that was not carried out. It travels as a stanza error (RFC 6120, section 8.3). */
public final class Refusal extends VicinoException {
    private static final long serialVersionUID = 1L;

    /** The stanza error conditions in use. */
    public enum Condition {
        BAD_REQUEST("modify"),
        CONFLICT("cancel"),
        FEATURE_NOT_IMPLEMENTED("cancel"),
        FORBIDDEN("auth"),
        INTERNAL_SERVER_ERROR("wait"),
        NOT_ACCEPTABLE("modify"),
        RESOURCE_CONSTRAINT("wait"),
        SERVICE_UNAVAILABLE("wait");

        private final String type;

        Condition(String type) {
            this.type = type;
        }

        /** The name of the condition's element, such as {@code bad-request}. */
        public String element() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** The error's type; {@code wait} means that the same request may succeed later. */
        public String type() {
            return type;
        }
    }

    private final Condition condition;

    public Refusal(Condition condition, String message) {
        super(Kind.REFUSED, message);
        this.condition = condition;
    }

    /** @param detail is for the side that refuses, and does not travel */
    public Refusal(Condition condition, String message, Detail detail) {
        super(Kind.REFUSED, message, null, detail);
        this.condition = condition;
    }

    public Condition condition() {
        return condition;
    }
}
