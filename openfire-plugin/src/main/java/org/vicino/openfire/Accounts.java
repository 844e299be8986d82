package org.vicino.openfire;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.xmpp.packet.JID;

/** Maps XMPP addresses to Vicino's, one to one. */
final class Accounts {
    private Accounts() {}

    /** Empty also if folding would change the address, since two accounts could then act as one user. */
    static Optional<Address> of(@Nullable JID jid) {
        if (jid == null) {
            return Optional.empty();
        }
        try {
            String bare = jid.toBareJID();
            return Optional.of(new Address(bare))
                    .filter(address -> address.text().equals(bare));
        } catch (VicinoException e) {
            return Optional.empty();
        }
    }
}
