package org.vicino.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.api.web.WebClient;

/** The page's guards, over a plain socket, since an HTTP client would not let a test set Host. */
class LocalPageTest {
    private static final String LOGIN = "{\"address\":\"alice@example.org\",\"password\":\" pass \"}";

    @TempDir
    private Path home;

    private final List<WebClient.Login> logins = new CopyOnWriteArrayList<>();
    private final ProgramPages pages = new ProgramPages(
            answering(Vicino.class),
            answering(Keyrings.class),
            ServiceLoader.load(Locations.class).findFirst().orElseThrow());
    private int port;
    private String host;
    private String origin;
    private String token;

    @BeforeEach
    void serve() {
        WebClient.Page page = serve(0);
        port = page.link().getPort();
        host = "Host: 127.0.0.1:" + port;
        origin = "Origin: http://127.0.0.1:" + port;
        token = "Authorization: Bearer " + page.link().getFragment();
    }

    @AfterEach
    void stop() {
        pages.deactivate();
    }

    @Test
    void thePageComesWithAStrictPolicyAndWithoutTheToken() throws IOException {
        String response = send("GET /", "", host);
        assertThat(response).startsWith("HTTP/1.1 200").contains("<title>Vicino</title>");
        assertThat(response).doesNotContain(token.substring(token.length() - 32), "unsafe-");
        assertThat(response.toLowerCase(Locale.ROOT))
                .contains(
                        "content-security-policy: default-src 'none'; script-src 'self';",
                        "frame-ancestors 'none'",
                        "referrer-policy: no-referrer",
                        "x-content-type-options: nosniff")
                .doesNotContain("access-control-", "set-cookie");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET /api/state", "GET /api/tiles/0/0/0", "POST /api/sign-in", "POST /api/pause"})
    void theApiNeedsTheTokenOfThisPage(String request) throws IOException {
        String another = "Authorization: Bearer " + serve(0).link().getFragment();
        assertThat(send(request, LOGIN, host, origin)).startsWith("HTTP/1.1 401");
        assertThat(send(request, LOGIN, host, origin, another)).startsWith("HTTP/1.1 401");
        assertThat(logins).isEmpty();
        assertThat(send(request, LOGIN, host, origin, token)).startsWith("HTTP/1.1 20");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Host: rebound.example:PORT", "Host: localhost.example:PORT", "Host: 127.0.0.1", "Accept: */*"})
    void anotherHostIsRefusedEvenWithTheToken(String header) throws IOException {
        String other = header.replace("PORT", "" + port);
        assertThat(send("GET /", "", other)).startsWith("HTTP/1.1 403");
        assertThat(send("GET /api/state", "", other, token)).startsWith("HTTP/1.1 403");
        assertThat(send("GET /api/state", "", "Host: localhost:" + port, token)).startsWith("HTTP/1.1 200");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Origin: https://other.example", "Origin: http://127.0.0.1:1", "Origin: null", "Accept: */*"})
    void aPostFromAnotherOriginIsRefusedEvenWithTheToken(String header) throws IOException {
        assertThat(send("POST /api/sign-in", LOGIN, host, header, token)).startsWith("HTTP/1.1 403");
        assertThat(logins).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/../page/index.html", "/js/../index.html", "/%2e%2e/page/index.html", "/js", "/js/none.js"})
    void onlyThePagesOwnFilesAreServed(String path) throws IOException {
        assertThat(send("GET " + path, "", host)).startsWith("HTTP/1.1 404");
    }

    @Test
    void aLargeOrMalformedBodyIsRefused() throws IOException {
        assertThat(send("POST /api/sign-in", " ".repeat(66_000) + LOGIN, host, origin, token))
                .startsWith("HTTP/1.1 413");
        for (String body : List.of("", "[]", "{", "{\"a\":".repeat(5000))) {
            assertThat(send("POST /api/sign-in", body, host, origin, token)).contains("not a JSON object");
        }
        assertThat(logins).isEmpty();
    }

    @Test
    void theSignInFormReachesTheHostAndShowsARefusedCertificate() throws IOException {
        String form = LOGIN.replace("}", ",\"host\":\"\",\"port\":\"5223\",\"passphrase\":\"open up\",\"pin\":null}");
        assertThat(send("GET /api/state", "", host, token)).contains("\"locked\":true");
        assertThat(send("POST /api/sign-in", form, host, origin, token))
                .contains("\"fingerprint\":\"" + "ab".repeat(32) + "\"");

        WebClient.Login login = logins.get(0);
        assertThat(login.account().password()).isEqualTo(Secret.utf8(" pass "));
        assertThat(login.account().passphrase()).contains(Secret.utf8("open up"));
        assertThat(login.account().server()).contains(InetSocketAddress.createUnresolved("example.org", 5223));
        assertThat(login.account().pin()).isEmpty();
        assertThat(login.savePassword()).isFalse();
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        assertThatThrownBy(() -> serve(port))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("port " + port);
    }

    @ParameterizedTest
    @ValueSource(strings = {"page.json", "phone.json", "chat.jsonl", "zones.json"})
    void aFileOfALaterVersionIsRefusedAndLeftAlone(String name) throws IOException {
        Files.writeString(home.resolve(name), "{\"version\":2}");
        assertThatThrownBy(() -> serve(0)).hasMessageContaining(name).hasMessageContaining("newer Vicino");
        assertThat(home.resolve(name)).hasContent("{\"version\":2}");
    }

    private WebClient.Page serve(int wanted) {
        return pages.serve(home, OptionalInt.of(wanted), login -> {
            logins.add(login);
            throw new VicinoException(VicinoException.Kind.UNTRUSTED, "The certificate is not trusted.")
                    .withDetail(new Detail.Certificate(Bytes.fromHex("ab".repeat(32))));
        });
    }

    private String send(String request, String body, String... headers) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", port)) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers)
                                    + "\r\nConnection: close\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** A service that says yes, which is all that a page asks of one before it has a session. */
    private static <T> T answering(Class<T> type) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, with) -> true));
    }
}
