package org.vicino.scratch.openfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import javax.net.ssl.X509TrustManager;
import org.jivesoftware.smack.ConnectionConfiguration.SecurityMode;
import org.jivesoftware.smack.sasl.SASLErrorException;
import org.jivesoftware.smack.tcp.XMPPTCPConnection;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenfireServerIT {
    private static final Distribution DISTRIBUTION = Distribution.fromEnvironment(
            Path.of(System.getProperty("vicino.root"), "features/tools/openfire-embedded/target/openfire"));
    private static final String PASSWORD = "open sesame";
    private static final String AWKWARD = "it's;\n-- più \\ 100%";

    private static OpenfireServer server;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        server = OpenfireServer.builder(DISTRIBUTION)
                .domain("example.test")
                .property("test.awkward", AWKWARD)
                .property("test.changed", "before")
                .file("extra/note.txt", Files.writeString(folder.resolve("note"), "hello"))
                .start();
        server.createUser("alice", PASSWORD);
    }

    @AfterAll
    static void closingEndsTheProcessAndDeletesTheHome() {
        server.close();

        assertThat(ProcessHandle.of(server.pid())).isEmpty();
        assertThat(server.home()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SCRAM-SHA-1", "PLAIN"})
    void aClientLogsInOverTlsWithThePin(String mechanism) throws Exception {
        assertThat(logIn("alice", mechanism, server.pin())).isEqualTo("alice@example.test");
    }

    @Test
    void aDeletedUserCannotLogIn() {
        server.createUser("bob", PASSWORD);
        server.deleteUser("bob");

        assertThatThrownBy(() -> logIn("bob", "PLAIN", server.pin())).isInstanceOf(SASLErrorException.class);
    }

    @Test
    void startsWithTheGivenPropertiesAndFiles() {
        assertThat(property("test.awkward")).isEqualTo(AWKWARD);
        assertThat(server.home().resolve("extra/note.txt")).hasContent("hello");
        assertThat(server.log()).contains("Openfire " + server.version());
    }

    @Test
    void aQueryReturnsRowsAsText() {
        assertThat(server.query("VALUES (1, X'00FF', ''), (2, NULL, CAST('a b' AS VARCHAR(3)))"))
                .containsExactly(List.of("1", "00ff", ""), List.of("2", "NULL", "a b"));
    }

    @Test
    void aFailedCommandNamesItsCauseAndLeavesTheServerUsable() {
        assertThatThrownBy(() -> server.createUser("alice", PASSWORD))
                .isInstanceOf(OpenfireFailure.class)
                .hasMessageContaining("UserAlreadyExistsException");
        assertThat(server.query("VALUES 1")).containsExactly(List.of("1"));
    }

    @Test
    void aRestartKeepsPortCertificateAndData() throws Exception {
        long pid = server.pid();
        String pin = server.pin();
        server.setProperty("test.changed", "after");

        server.restart();

        assertThat(server.pid()).isNotEqualTo(pid);
        assertThat(property("test.changed")).isEqualTo("after");
        assertThat(logIn("alice", "PLAIN", pin)).isEqualTo("alice@example.test");
    }

    @Test
    void aKilledServerComesBackWithWhatItHadCommitted() throws Exception {
        server.createUser("carol", PASSWORD);

        server.kill();
        assertThatThrownBy(() -> server.query("VALUES 1")).hasMessageContaining("not running");
        server.restart();

        assertThat(logIn("carol", "PLAIN", server.pin())).isEqualTo("carol@example.test");
    }

    @Test
    void aPluginThatDoesNotLoadFailsTheStart(@TempDir Path folder) throws IOException {
        OpenfireBuilder builder =
                OpenfireServer.builder(DISTRIBUTION).plugin(Files.writeString(folder.resolve("broken.jar"), "no zip"));

        assertThatThrownBy(builder::start)
                .isInstanceOf(OpenfireFailure.class)
                .hasMessageContainingAll("The plugin broken did not start", "ZipException");
    }

    @Test
    void theServerStopsWhenItsParentIsKilled() throws IOException {
        Process parent = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        DoomedParent.class.getName(),
                        DISTRIBUTION.home().toString())
                .redirectError(Redirect.INHERIT)
                .start();
        ProcessHandle child;
        ScratchHome home;
        try (BufferedReader output = parent.inputReader()) {
            child = ProcessHandle.of(Long.parseLong(output.readLine())).orElseThrow();
            home = new ScratchHome(Path.of(output.readLine()));
        } finally {
            parent.destroyForcibly();
        }

        try {
            assertThat(child.onExit()).succeedsWithin(Duration.ofSeconds(30));
            assertThat(home.log()).contains("Openfire stopped").doesNotContain("ERROR", "SEVERE");
        } finally {
            child.destroyForcibly();
            home.delete();
        }
    }

    private static String property(String name) {
        return server.query("SELECT propValue FROM ofProperty WHERE name = '" + name + "'")
                .get(0)
                .get(0);
    }

    /** Returns the bare address that the server gave the session. */
    private static String logIn(String user, String mechanism, String pin) throws Exception {
        XMPPTCPConnection connection = new XMPPTCPConnection(XMPPTCPConnectionConfiguration.builder()
                .setXmppDomain(server.domain())
                .setHost(server.host())
                .setPort(server.port())
                .setSecurityMode(SecurityMode.required)
                .setCustomX509TrustManager(new Pinned(pin))
                .addEnabledSaslMechanism(mechanism)
                .build());
        try {
            connection.connect().login(user, PASSWORD);
            return connection.getUser().asBareJid().toString();
        } finally {
            connection.disconnect();
        }
    }

    private record Pinned(String pin) implements X509TrustManager {
        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            try {
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(chain[0].getEncoded());
                if (!HexFormat.of().formatHex(digest).equals(pin)) {
                    throw new CertificateException("Not the pinned certificate");
                }
            } catch (NoSuchAlgorithmException e) {
                throw new CertificateException(e);
            }
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            throw new CertificateException("Not a server");
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
