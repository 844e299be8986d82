package org.vicino.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.vicino.clock.SharedClock;
import org.vicino.lab.Checkout;
import org.vicino.scratch.ScratchPostgres;
import org.vicino.scratch.ScratchServer;
import org.vicino.testbed.OpenfireServer;

/** Openfire nodes with the Hazelcast plugin and Vicino, on one PostgreSQL. Nothing leaves loopback. */
final class Cluster {
    private static final String PORT = "xmpp.socket.plain.port";
    private static final String OPENFIRE = """
            <jive>
              <setup>true</setup>
              <locale>en</locale>
              <fqdn>localhost</fqdn>
              <network><interface>127.0.0.1</interface></network>
              <adminConsole><port>-1</port><securePort>-1</securePort></adminConsole>
              <clustering><enabled>true</enabled></clustering>
              <connectionProvider>
                <className>org.jivesoftware.database.DefaultConnectionProvider</className>
              </connectionProvider>
              <database>
                <defaultProvider>
                  <driver>org.postgresql.Driver</driver>
                  <serverURL>%s</serverURL>
                  <username>vicino</username>
                  <password>unused</password>
                  <minConnections>2</minConnections>
                  <maxConnections>25</maxConnections>
                  <connectionTimeout>1.0</connectionTimeout>
                </defaultProvider>
              </database>
            </jive>
            """;

    /** The plugin's own file would use multicast, and Hazelcast's default would look for a cloud. */
    private static final String HAZELCAST = """
            <hazelcast xmlns="http://www.hazelcast.com/schema/config">
              <network>
                <port auto-increment="false">%d</port>
                <join>
                  <auto-detection enabled="false"/>
                  <multicast enabled="false"/>
                  <tcp-ip enabled="true"><member>127.0.0.1:%d</member></tcp-ip>
                </join>
                <interfaces enabled="true"><interface>127.0.0.1</interface></interfaces>
              </network>
            </hazelcast>
            """;

    private final ScratchPostgres postgres = new ScratchPostgres();
    private final List<OpenfireServer> nodes = new ArrayList<>();
    private final Path scratch;
    private int firstMember;

    Cluster(Path scratch) {
        this.scratch = scratch;
    }

    static boolean isAvailable() throws IOException {
        try (DirectoryStream<Path> five =
                Files.newDirectoryStream(Checkout.openfire().home().resolve("lib"), "xmppserver-5.*.jar")) {
            return five.iterator().hasNext() && Files.exists(plugin());
        }
    }

    private static Path plugin() {
        return Checkout.openfire().home().resolve("plugins/hazelcast.jar");
    }

    /** Creates Openfire's tables, with the properties by which the test bed keeps a server to itself. */
    void startDatabase(String domain) throws Exception {
        postgres.start();
        Path script = Checkout.openfire().home().resolve("resources/database/openfire_postgresql.sql");
        postgres.execute("postgres", Files.readString(script) + "\nDELETE FROM ofUser;");
        Properties properties = new Properties();
        try (InputStream in = OpenfireServer.class.getResourceAsStream("defaults.properties")) {
            properties.load(in);
        }
        properties.setProperty("xmpp.domain", domain);
        properties.setProperty("vicino.interval", "" + Users.INTERVAL.toSeconds());
        for (String name : properties.stringPropertyNames()) {
            store(name, properties.getProperty(name));
        }
    }

    OpenfireServer addNode(String domain, Path clock) throws IOException, SQLException {
        int member = ScratchServer.freePort();
        firstMember = nodes.isEmpty() ? member : firstMember;
        // Nodes share this property, but each reads it only when it starts.
        String port = "" + ScratchServer.freePort();
        store(PORT, port);
        OpenfireServer node = OpenfireServer.builder(Checkout.openfire())
                .domain(domain)
                .property(PORT, port)
                .file("conf/openfire.xml", file(OPENFIRE.formatted(postgres.url("postgres", "vicino"))))
                .file("conf/hazelcast-local-config.xml", file(HAZELCAST.formatted(member, firstMember)))
                .systemProperty("hazelcast.phone.home.enabled", "false")
                .systemProperty("hazelcast.socket.bind.any", "false")
                .systemProperty("hazelcast.local.localAddress", "127.0.0.1")
                .systemProperty("hazelcast.wait.seconds.before.join", "0")
                .systemProperty("hazelcast.heartbeat.interval.seconds", "1")
                .systemProperty("hazelcast.max.no.heartbeat.seconds", "15")
                .jvmOption("-XX:TieredStopAtLevel=1")
                .plugin(plugin())
                .plugin(Checkout.plugin())
                .systemProperty(SharedClock.FILE_PROPERTY, clock.toString())
                .file("vicino/bundles/virtual-clock.jar", Checkout.clockBundle())
                .start();
        nodes.add(node);
        return node;
    }

    void stop() throws Exception {
        for (OpenfireServer node : nodes) {
            node.kill();
            node.close();
        }
        postgres.stop();
    }

    private void store(String name, String value) throws SQLException {
        postgres.execute(
                "postgres",
                "INSERT INTO ofProperty (name, propValue) VALUES ('" + name + "', '" + value
                        + "') ON CONFLICT (name) DO UPDATE SET propValue = EXCLUDED.propValue");
    }

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "conf", ".xml"), content);
    }
}
