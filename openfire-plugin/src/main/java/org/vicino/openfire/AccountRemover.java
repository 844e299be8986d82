package org.vicino.openfire;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jivesoftware.openfire.event.UserEventListener;
import org.jivesoftware.openfire.user.User;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vicino.api.Address;
import org.vicino.api.server.ServiceProvider;
import org.xmpp.packet.JID;

/**
 * Deletes a user's data along with the account, and that of accounts that went before the plugin started. A failure
 * does not keep the account alive: it is logged, and the deletion is tried again until it works.
 */
final class AccountRemover implements UserEventListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AccountRemover.class);
    private static final long RETRY_SECONDS = 2;
    private static final long STOP_SECONDS = 10;

    private final Supplier<Optional<ServiceProvider>> provider;
    private final String domain;
    private final Supplier<List<Address>> orphans;
    private final Set<Address> pending = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "vicino-account-remover");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<?> retrying;

    // Only the timer's thread uses these two.
    private boolean searched;
    private boolean failing;

    AccountRemover(Supplier<Optional<ServiceProvider>> provider, String domain, Supplier<List<Address>> orphans) {
        this.provider = provider;
        this.domain = domain;
        this.orphans = orphans;
        this.retrying = timer.scheduleWithFixedDelay(this::catchUp, 0, RETRY_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void userDeleting(User user, Map<String, Object> parameters) {
        Accounts.of(new JID(user.getUsername(), domain, null)).ifPresent(address -> {
            try {
                delete(address);
            } catch (RuntimeException e) {
                pending.add(address);
                LOG.warn("Vicino will delete the data of {} as soon as it can. {}", address, e.getMessage());
            }
        });
    }

    private void catchUp() {
        try {
            if (!searched) {
                pending.addAll(orphans.get());
                searched = true;
            }
            for (Address user : List.copyOf(pending)) {
                if (timer.isShutdown()) {
                    return;
                }
                delete(user);
                pending.remove(user);
                LOG.info("Deleted the data of {}, whose account is gone.", user);
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("Vicino may still hold data of deleted accounts, and keeps trying. {}", e.getMessage());
            }
            failing = true;
        }
    }

    private void delete(Address user) {
        provider.get().orElseThrow(VicinoComponent::notRunning).deleteUser(user);
    }

    @Override
    public void userCreated(User user, Map<String, Object> parameters) {}

    @Override
    public void userModified(User user, Map<String, Object> parameters) {}

    @Override
    public void close() {
        retrying.cancel(false);
        timer.shutdown();
        try {
            timer.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
