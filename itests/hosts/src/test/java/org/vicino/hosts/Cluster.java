package org.vicino.hosts;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.ScratchPostgres;
import org.vicino.scratch.ScratchServer;
import org.vicino.scratch.openfire.OpenfireServer;

/** Openfire nodes with the Hazelcast plugin and Vicino, on one PostgreSQL. Nothing leaves loopback. */
final class Cluster {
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

    void startDatabase() throws IOException, InterruptedException {
        postgres.start();
    }

    OpenfireServer addNode(String domain, Path clock) throws IOException {
        int member = ScratchServer.freePort();
        firstMember = nodes.isEmpty() ? member : firstMember;
        OpenfireServer node = OpenfireSandbox.onClock(OpenfireServer.builder(Checkout.openfire()), clock)
                .domain(domain)
                .property("vicino.interval", "" + Users.INTERVAL.toSeconds())
                .postgresql(postgres.url("postgres", "vicino"))
                .clustered()
                .file("conf/hazelcast-local-config.xml", file(HAZELCAST.formatted(member, firstMember)))
                .systemProperty("hazelcast.phone.home.enabled", "false")
                .systemProperty("hazelcast.socket.bind.any", "false")
                .systemProperty("hazelcast.local.localAddress", "127.0.0.1")
                .systemProperty("hazelcast.wait.seconds.before.join", "0")
                .systemProperty("hazelcast.heartbeat.interval.seconds", "1")
                .systemProperty("hazelcast.max.no.heartbeat.seconds", "15")
                .plugin(plugin())
                .plugin(Checkout.plugin())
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

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "conf", ".xml"), content);
    }
}
