package org.vicino.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.security.cert.CertificateFactory;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.scratch.ScratchServer;

/** An XMPP server from a Debian package, with a component {@code vicino.a.test} . */
abstract class OtherServer {
    static final String SECRET = "s3crét <&> word";

    final ScratchServer server = new ScratchServer();
    int clientPort;
    int componentPort;
    private String[] command;

    /** Writes the configuration, with these accounts, and returns the command that runs the server. */
    abstract String[] configure(List<Address> accounts) throws Exception;

    abstract void checkInstalled();

    /** Starts the server with these accounts, whose password is {@link Users#PASSWORD}. */
    void start(List<Address> accounts) throws Exception {
        checkInstalled();
        clientPort = ScratchServer.freePort();
        do {
            componentPort = ScratchServer.freePort();
        } while (componentPort == clientPort);
        server.prepare(("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=a.test"
                        + " -keyout tls.key -out tls.crt")
                .split(" "));
        server.prepare("mkdir", "data");
        command = configure(accounts);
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
                command);
    }
}
