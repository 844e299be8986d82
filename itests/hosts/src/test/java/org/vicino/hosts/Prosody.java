package org.vicino.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.scratch.ScratchServer;
import org.vicino.scratch.TextSocket;

/** Debian's Prosody with three domains, of which the first two have a component {@code vicino.DOMAIN}. */
final class Prosody extends OtherServer {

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
            modules_enabled = { "tls", "saslauth", "disco", "roster", "ping", "limits" }
            limits = { c2s = { rate = "%5$s" } }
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

    private final String rate;

    /** @param rate how fast it reads from a client */
    Prosody(String rate) {
        this.rate = rate;
    }

    @Override
    void checkInstalled() {
        ScratchServer.needs("prosody", Files.exists(Path.of(PROGRAM)));
    }

    @Override
    String[] configure(List<Address> accounts) throws IOException {
        for (Address account : accounts) {
            Path folder = server.folder().resolve("data/" + account.domain().replace(".", "%2e") + "/accounts");
            Files.writeString(
                    Files.createDirectories(folder).resolve(account.name() + ".dat"),
                    "return { password = '" + Users.PASSWORD + "' }");
        }
        Path file = Files.writeString(
                server.folder().resolve("prosody.cfg.lua"),
                CONFIGURATION.formatted(server.folder(), clientPort, componentPort, SECRET, rate));
        return new String[] {PROGRAM, "-F", "--config", file.toString()};
    }

    /** A signed-in user who can send any text. */
    static TextSocket rawClient(Address user, int port) throws IOException {
        Socket socket = new Socket("127.0.0.1", port);
        socket.setSoTimeout((int) Program.PATIENCE.toMillis());
        TextSocket text = new TextSocket(socket);
        String header = "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='"
                + user.domain() + "' version='1.0'>";
        String plain = Base64.getEncoder().encodeToString(("\0" + user.name() + "\0" + Users.PASSWORD).getBytes(UTF_8));
        text.exchange(header, "</stream:features>");
        text.exchange(
                "<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>" + plain + "</auth>", "<success");
        text.exchange(header, "</stream:features>");
        text.exchange("<iq type='set' id='bind'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>", "</iq>");
        return text;
    }
}
