package org.vicino.client.internal;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.keys.Keyrings;
import org.vicino.client.internal.xmpp.SmackThreads;

/** Opens sessions, and closes those still open when the bundle stops. */
@Component
public final class SmackVicino implements Vicino {
    private final Keyrings keyrings;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<GranularityProvider> granularities = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<UpdateCipher> ciphers = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<KeyedHash> hashes = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<CommutativeCipher> commutatives = List.of();

    @Activate
    public SmackVicino(@Reference Keyrings keyrings) {
        this.keyrings = keyrings;
    }

    @Override
    public Session connect(Account account, Options options) {
        Problems problems = new Problems();
        Service service = Service.open(account, options, keyrings, problems);
        BuddyMaps maps = new BuddyMaps(service);
        Providers providers = new Providers(
                Steady.granularities(() -> granularities),
                Steady.algorithms(() -> ciphers),
                Steady.algorithms(() -> hashes),
                Steady.algorithms(() -> commutatives),
                maps::find,
                options.isWeakAllowed());
        ClientSession session = new ClientSession(service, providers, maps, options, problems, sessions::remove);
        sessions.add(session);
        session.start();
        return session;
    }

    @Override
    public Granularity granularity(String typed, Consumer<String> notes) {
        return Providers.granularityProvider(granularities, typed).load(typed, notes);
    }

    @Deactivate
    void deactivate() throws InterruptedException {
        List.copyOf(sessions).forEach(Session::close);
        SmackThreads.stop();
    }
}
