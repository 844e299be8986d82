package org.vicino.client.internal.xmpp;

import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.Stanza;
import org.jivesoftware.smack.packet.UnparsedIQ;
import org.jspecify.annotations.Nullable;

/**
 * A request to this client, which is written without its child. Smack 4.4 echoes a request in the error that it replies
 * with, and writes one that it could not parse as malformed XML, after which the server reads nothing more. Anyone can
 * send such a request, and Openfire 5 asks every client for its version five seconds after it signs in.
 */
final class BareRequest extends IQ {
    private BareRequest(IQ request) {
        super(request);
    }

    /** The stanza in a form that is safe to echo. */
    static Stanza ifUnparsed(Stanza stanza) {
        return stanza instanceof UnparsedIQ request && request.isRequestIQ() ? new BareRequest(request) : stanza;
    }

    /** Leaves out even the empty element, since Smack does not escape its namespace. */
    @Override
    protected @Nullable IQChildElementXmlStringBuilder getIQChildElementBuilder(IQChildElementXmlStringBuilder xml) {
        return null;
    }
}
