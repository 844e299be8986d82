package org.vicino.scratch.openfire;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.vicino.scratch.openfire.child.Message;
import org.vicino.scratch.openfire.child.Message.Kind;

/**
 * A real Openfire in a child JVM, with a scratch home and no accounts. It listens for clients on one loopback port,
 * contacts nothing, and ends when this JVM does. Any thread may use it; failures are {@link OpenfireFailure}s.
 *
 * <pre>{@code
 * try (OpenfireServer server = OpenfireServer.builder(distribution).plugin(jar).start()) {
 *     server.createUser("alice", "secret");
 *     connect(server.host(), server.port(), server.pin());
 * }
 * }</pre>
 */
public final class OpenfireServer implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Settings settings;
    private final ScratchHome home;
    private final X509Certificate certificate;
    private final int port;
    private final Optional<URI> adminConsole;
    private volatile Run run;

    private record Run(ChildJvm child, String version) {}

    private OpenfireServer(Settings settings, ScratchHome home)
            throws IOException, GeneralSecurityException, InterruptedException {
        this.settings = settings;
        this.home = home;
        certificate = KeyStores.create(home.keyStores(), settings.domain());
        String chosen = settings.properties().get("xmpp.socket.plain.port");
        port = chosen == null ? freePort() : Integer.parseInt(chosen);
        home.populate(settings, port);
        adminConsole = settings.adminConsole()
                ? Optional.of(AdminConsole.install(settings.distribution(), home, HOST, freePort()))
                : Optional.empty();
        run = launch();
    }

    public static OpenfireBuilder builder(Distribution distribution) {
        return new OpenfireBuilder(distribution);
    }

    static OpenfireServer start(Settings settings) {
        ScratchHome home = ScratchHome.create();
        try {
            return new OpenfireServer(settings, home);
        } catch (IOException | GeneralSecurityException | InterruptedException | RuntimeException e) {
            OpenfireFailure failure = failure("Openfire did not start", e, home);
            home.delete();
            throw failure;
        }
    }

    public String host() {
        return HOST;
    }

    /** The port for clients, which offers STARTTLS. */
    public int port() {
        return port;
    }

    /** The address of the admin console, ending in a slash. */
    public URI adminConsole() {
        return adminConsole.orElseThrow(() -> new IllegalStateException("The builder asked for no admin console"));
    }

    public String domain() {
        return settings.domain();
    }

    /** Openfire's version, such as {@code 4.2.0}. */
    public String version() {
        return run.version();
    }

    /** The self-signed certificate for the domain. */
    public X509Certificate certificate() {
        return certificate;
    }

    public String pin() {
        return KeyStores.pin(certificate);
    }

    public Path home() {
        return home.path();
    }

    /** The process id of the server's JVM, which changes with each restart. */
    public long pid() {
        return run.child().pid();
    }

    /** All that the server and its plugins logged at INFO or above, or printed, across restarts and until closed. */
    public String log() {
        return home.log();
    }

    public void createUser(String name, String password) {
        call("create the user " + name, Message.of(Kind.CREATE_USER, name, password));
    }

    public void deleteUser(String name) {
        call("delete the user " + name, Message.of(Kind.DELETE_USER, name));
    }

    /** Sets an Openfire property as the admin console would: listeners hear of it, and it survives a restart. */
    public void setProperty(String name, String value) {
        call("set the property " + name, Message.of(Kind.SET_PROPERTY, name, value));
    }

    /**
     * Runs a statement on Openfire's own database, and returns its rows, if any. Binary values come as
     * lower-case hex, and SQL's null as the text {@code NULL}.
     */
    public List<List<String>> query(String sql) {
        return call("run " + sql, Message.of(Kind.QUERY, sql));
    }

    /** Has Openfire load, reload and unload plugins as its folder {@code plugins} now requires, and waits for it. */
    public void scanPlugins() {
        call("scan its plugins", Message.of(Kind.SCAN_PLUGINS));
    }

    /** What a diagnostic command of the server's JVM prints, such as {@code threadPrint} or {@code gcClassHistogram}. */
    public String diagnose(String operation) {
        return call("run " + operation, Message.of(Kind.DIAGNOSE, operation))
                .get(0)
                .get(0);
    }

    /** The bytes that the server's present threads have allocated on the heap so far. */
    public long allocatedBytes() {
        return Long.parseLong(call("count its allocations", Message.of(Kind.ALLOCATED_BYTES))
                .get(0)
                .get(0));
    }

    /** The bytes on the server's heap after a full collection, which stops the server for a moment. */
    public long liveBytes() {
        return Long.parseLong(
                call("measure its heap", Message.of(Kind.LIVE_BYTES)).get(0).get(0));
    }

    /** Stops the server cleanly, if it is running, and starts it with the same home, port and certificate. */
    public synchronized void restart() {
        run.child().stop();
        try {
            home.unlockDatabase();
            run = launch();
        } catch (IOException | GeneralSecurityException | InterruptedException e) {
            throw failure("Openfire did not restart", e, home);
        }
    }

    /** Ends the server as a crash would. What it had committed to its database is there after a restart. */
    public void kill() {
        run.child().kill();
    }

    /** Stops the server cleanly and deletes its home. */
    @Override
    public synchronized void close() {
        run.child().stop();
        home.delete();
    }

    private Run launch() throws IOException, GeneralSecurityException, InterruptedException {
        ChildJvm child = ChildJvm.launch(settings, home);
        try {
            String version = child.awaitReply().get(0).get(0);
            TlsProbe.check(new InetSocketAddress(loopback(), port), settings.domain(), certificate);
            return new Run(child, version);
        } catch (IOException | GeneralSecurityException | InterruptedException | RuntimeException e) {
            child.kill();
            throw e;
        }
    }

    private synchronized List<List<String>> call(String purpose, Message command) {
        try {
            return run.child().call(command);
        } catch (IOException | InterruptedException e) {
            throw failure("Openfire could not " + purpose, e, home);
        }
    }

    private static OpenfireFailure failure(String what, Exception cause, ScratchHome home) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        return new OpenfireFailure(
                what + ": " + cause.getMessage() + "\nThe end of its log:\n" + home.logTail(), cause);
    }

    /** Not {@code getLoopbackAddress}, which may be that of IPv6. */
    private static InetAddress loopback() throws IOException {
        return InetAddress.getAllByName(HOST)[0];
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, loopback())) {
            return socket.getLocalPort();
        }
    }
}
