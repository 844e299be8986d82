package org.vicino.android.xmpp;

import javax.security.auth.callback.CallbackHandler;
import org.jivesoftware.smack.sasl.SASLMechanism;

/** SASL PLAIN (RFC 4616), which is all that a server with a directory such as LDAP offers. SCRAM comes before it. */
final class PlainMechanism extends SASLMechanism {
    private static final int AFTER_SCRAM = 400;

    @Override
    public String getName() {
        return PLAIN;
    }

    @Override
    public int getPriority() {
        return AFTER_SCRAM;
    }

    @Override
    protected byte[] getAuthenticationText() {
        return toBytes("\0" + authenticationId + "\0" + password);
    }

    @Override
    protected void authenticateInternal(CallbackHandler unused) {
        throw new UnsupportedOperationException("Vicino always has a password");
    }

    /** The server proves nothing in this mechanism. Its certificate has done so. */
    @Override
    protected void checkIfSuccessfulOrThrow() {}

    @Override
    protected SASLMechanism newInstance() {
        return new PlainMechanism();
    }
}
