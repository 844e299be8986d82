package org.vicino.component.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Secret;

class EndpointTest {
    @Test
    void theServerIsOnLoopbackUnlessNamed() {
        assertThat(Endpoint.read(Map.of("address", " Vicino.Example.org", "secret", "s"), Optional.empty()))
                .isEqualTo(new Endpoint("vicino.example.org", "127.0.0.1", 5347, Secret.utf8("s")));
    }

    @ParameterizedTest
    @CsvSource({"xmpp, xmpp:5347", "xmpp:5275, xmpp:5275", "[::1]:1, [::1]:1"})
    void aServerMayHaveAPort(String typed, String read) {
        assertThat(Endpoint.read(Map.of("address", "v.test", "server", typed), Optional.of(Secret.utf8("s")))
                        .server())
                .isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource({
        "'', h, s, address must be a domain",
        "ann@v.test, h, s, address must be a domain",
        "v..test, h, s, address must be a domain",
        "v.test, h:0, s, HOST:PORT",
        "v.test, h:65536, s, HOST:PORT",
        "v.test, xmpp://h, s, HOST:PORT",
        "v.test, h, '', no secret"
    })
    void aWrongSettingIsNamed(String address, String server, String secret, String complaint) {
        assertThatThrownBy(() ->
                        Endpoint.read(Map.of("address", address, "server", server, "secret", secret), Optional.empty()))
                .hasMessageContaining(complaint);
    }
}
