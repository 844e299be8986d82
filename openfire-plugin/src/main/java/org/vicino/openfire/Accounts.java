package org.vicino.openfire;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jivesoftware.openfire.session.ClientSession;
import org.jivesoftware.openfire.session.LocalClientSession;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.iq.IqResponder;
import org.xmpp.packet.JID;

/** Maps XMPP addresses to Vicino's, one to one, and tells accounts from anonymous sessions. */
final class Accounts {
    private Accounts() {}

    static Optional<Address> of(JID jid) {
        return IqResponder.account(jid.toBareJID());
    }

    /**
     * Openfire gives an anonymous session a random name, and the same as its resource. The owner of an account may choose
     * such a resource too, and passes if the session is on this node and has signed in. One that has just closed does
     * not, nor one on another node, which Openfire calls not anonymous if that node gives no answer. No user provider
     * is asked, so this never waits for a directory.
     */
    static boolean isAnonymous(JID sender, String domain, Function<JID, @Nullable ClientSession> sessions) {
        if (!sender.getDomain().equals(domain) || !Objects.equals(sender.getNode(), sender.getResource())) {
            return false;
        }
        return !(sessions.apply(sender) instanceof LocalClientSession session) || session.isAnonymousUser();
    }
}
