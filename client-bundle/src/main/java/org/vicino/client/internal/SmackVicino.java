package org.vicino.client.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.vicino.api.Bytes;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.client.core.ClientSession;
import org.vicino.client.core.host.Providers;
import org.vicino.client.internal.xmpp.SmackThreads;
import org.vicino.client.plain.Sleeper;

/** Opens sessions, and closes those still open when the bundle stops. */
@Component
public final class SmackVicino implements Vicino {
    private final Keyrings keyrings;
    private final Optional<Sleeper> sleeper;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<GranularityProvider> granularities = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<UpdateCipher> ciphers = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<KeyedHash> hashes = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<CommutativeCipher> commutatives = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<ObliviousFunction> functions = List.of();

    @Activate
    public SmackVicino(@Reference Keyrings keyrings) {
        this.keyrings = keyrings;
        this.sleeper = Optional.empty();
    }

    /** For plain Java, where no provider comes or goes. */
    public SmackVicino(Keyrings keyrings, Sleeper sleeper) {
        this.keyrings = keyrings;
        this.sleeper = Optional.of(sleeper);
        granularities = installed(GranularityProvider.class);
        ciphers = installed(UpdateCipher.class);
        hashes = installed(KeyedHash.class);
        commutatives = installed(CommutativeCipher.class);
        functions = installed(ObliviousFunction.class);
    }

    private static <T> List<T> installed(Class<T> type) {
        List<T> found = new ArrayList<>();
        ServiceLoader.load(type, type.getClassLoader()).forEach(found::add);
        return List.copyOf(found);
    }

    /** Logs in before it opens the keys, so that a refused login leaves nothing behind in the home. */
    @Override
    public Session connect(Account account, Options options) {
        SmackTransport transport = new SmackTransport(account, options);
        transport.connect();
        return start(account, options, transport, ClientSession::signIn);
    }

    @Override
    public Session open(Account account, Options options) {
        return start(account, options, new SmackTransport(account, options), session -> {});
    }

    @Override
    public Granularity granularity(String typed, Consumer<String> notes) {
        return Providers.granularityProvider(granularities, typed).load(typed, notes);
    }

    @Override
    public Granularity granularity(String scheme, String name, Bytes content, Consumer<String> notes) {
        return Providers.granularityProvider(granularities, scheme).read(scheme, name, content, notes);
    }

    @Deactivate
    void deactivate() throws InterruptedException {
        List.copyOf(sessions).forEach(Session::close);
        SmackThreads.stop();
    }

    private Session start(Account account, Options options, SmackTransport transport, Consumer<ClientSession> first) {
        Providers providers = new Providers(
                SwapWait.granularities(() -> granularities),
                SwapWait.algorithms(() -> ciphers),
                SwapWait.algorithms(() -> hashes),
                SwapWait.algorithms(() -> commutatives),
                SwapWait.algorithms(() -> functions),
                options.isWeakAllowed());
        SessionThreads threads = new SessionThreads(sleeper);
        Runnable undo = transport::close;
        try {
            if (transport.isConnected() && !options.isReplacingKeys() && keyrings.isEmpty(account.home())) {
                ClientSession.checkHasNoKeys(transport, transport.user());
            }
            Keyring keyring = keyrings.open(account.home(), transport.user(), account.passphrase());
            undo = () -> {
                transport.close();
                keyring.close();
            };
            ClientSession session =
                    new ClientSession(transport.user(), transport, keyring, providers, threads, options, closed -> {
                        threads.close();
                        sessions.remove(closed);
                    });
            undo = session::close;
            first.accept(session);
            sessions.add(session);
            if (options.isAutomatic()) {
                threads.keep(session.schedule(), options.clock(), transport::abandon);
            }
            return session;
        } catch (RuntimeException e) {
            undo.run();
            throw e;
        }
    }
}
