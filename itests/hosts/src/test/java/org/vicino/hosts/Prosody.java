package org.vicino.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateFactory;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.scratch.ScratchServer;

/** Debian's Prosody with three domains, of which the first two have a component {@code vicino.DOMAIN}. */
final class Prosody {
    static final String SECRET = "s3crét <&> word";

    private static final String PROGRAM = "/usr/bin/prosody";
    private static final String CONFIGURATION = """
            data_path = "%1$s/data"
            certificates = "%1$s"
            ssl = { key = "%1$s/tls.key", certificate = "%1$s/tls.crt" }
            log = { info = "*console" }
            interfaces = { "127.0.0.1" }
            component_interfaces = { "127.0.0.1" }
            c2s_ports = { %2$d }
            component_ports = { %3$d }
            modules_enabled = { "tls", "saslauth", "disco", "roster", "ping" }
            modules_disabled = { "s2s", "s2s_auth_certs" }
            authentication = "internal_plain"
            c2s_require_encryption = false
            allow_unencrypted_plain_auth = true
            VirtualHost "a.test"
            VirtualHost "b.test"
            VirtualHost "c.test"
            Component "vicino.a.test"
                component_secret = "%4$s"
            Component "vicino.b.test"
                component_secret = "%4$s"
            """;

    private final ScratchServer server = new ScratchServer();
    private int clientPort;
    private int componentPort;

    /** Starts the server with these accounts, whose password is {@link Users#PASSWORD}. */
    void start(List<Address> accounts) throws Exception {
        ScratchServer.needs("prosody", Files.exists(Path.of(PROGRAM)));
        clientPort = ScratchServer.freePort();
        do {
            componentPort = ScratchServer.freePort();
        } while (componentPort == clientPort);
        server.prepare(("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=a.test"
                        + " -keyout tls.key -out tls.crt")
                .split(" "));
        server.prepare("mkdir", "data");
        for (Address account : accounts) {
            Path folder = server.folder().resolve("data/" + account.domain().replace(".", "%2e") + "/accounts");
            Files.writeString(
                    Files.createDirectories(folder).resolve(account.name() + ".dat"),
                    "return { password = '" + Users.PASSWORD + "' }");
        }
        Files.writeString(configuration(), CONFIGURATION.formatted(server.folder(), clientPort, componentPort, SECRET));
        launch();
    }

    void restart() throws Exception {
        server.halt();
        launch();
    }

    void stop() throws Exception {
        server.stop();
    }

    String components() {
        return "127.0.0.1:" + componentPort;
    }

    Users.Door door() throws Exception {
        try (InputStream pem = Files.newInputStream(server.folder().resolve("tls.crt"))) {
            byte[] der = CertificateFactory.getInstance("X.509")
                    .generateCertificate(pem)
                    .getEncoded();
            return new Users.Door(clientPort, Bytes.of(der).sha256().hex());
        }
    }

    private void launch() throws IOException {
        server.serve(
                () -> {
                    new Socket("127.0.0.1", clientPort).close();
                    return new Socket("127.0.0.1", componentPort);
                },
                PROGRAM,
                "-F",
                "--config",
                configuration().toString());
    }

    private Path configuration() throws IOException {
        return server.folder().resolve("prosody.cfg.lua");
    }
}
