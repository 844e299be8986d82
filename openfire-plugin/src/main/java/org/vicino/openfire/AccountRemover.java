package org.vicino.openfire;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jivesoftware.openfire.event.UserEventListener;
import org.jivesoftware.openfire.user.User;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.server.ServiceProvider;
import org.xmpp.packet.JID;

/** Deletes a user's data along with the account. A failure is logged, and does not keep the account alive. */
final class AccountRemover implements UserEventListener {
    private static final Logger LOG = LoggerFactory.getLogger(AccountRemover.class);

    private final Supplier<Optional<ServiceProvider>> provider;
    private final String domain;

    AccountRemover(Supplier<Optional<ServiceProvider>> provider, String domain) {
        this.provider = provider;
        this.domain = domain;
    }

    @Override
    public void userDeleting(User user, Map<String, Object> parameters) {
        Accounts.of(new JID(user.getUsername(), domain, null)).ifPresent(this::delete);
    }

    private void delete(Address user) {
        try {
            provider.get().orElseThrow(VicinoComponent::notRunning).deleteUser(user);
        } catch (VicinoException e) {
            LOG.error("Vicino still holds data of the deleted account {}. {}", user, e.getMessage());
        }
    }

    @Override
    public void userCreated(User user, Map<String, Object> parameters) {}

    @Override
    public void userModified(User user, Map<String, Object> parameters) {}
}
