package org.vicino.openfire;

import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.iq.IqDesk;
import org.xmpp.packet.JID;

/** Maps XMPP addresses to Vicino's, one to one. */
final class Accounts {
    private Accounts() {}

    static Optional<Address> of(JID jid) {
        return IqDesk.account(jid.toBareJID());
    }
}
