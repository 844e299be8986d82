package org.vicino.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.scratch.ScratchServer;

/** Debian's ejabberd, with the shaper and the stanza limit that it ships with. */
final class Ejabberd extends OtherServer {
    private static final Path CONTROL = Path.of("/usr/sbin/ejabberdctl");
    private static final String CONFIGURATION = """
        hosts: [a.test]
        certfiles: ["%1$s/tls.key", "%1$s/tls.crt"]
        acme: {auto: false}
        listen:
          - {port: %2$d, ip: 127.0.0.1, module: ejabberd_c2s, max_stanza_size: 262144, shaper: c2s_shaper, starttls_required: true}
          - {port: %3$d, ip: 127.0.0.1, module: ejabberd_service, hosts: {vicino.a.test: {password: "%4$s"}}}
        shaper: {normal: {rate: 3000, burst_size: 20000}}
        shaper_rules: {c2s_shaper: {normal: all}}
        modules: {mod_disco: {extra_domains: [vicino.a.test]}, mod_roster: {}, mod_ping: {}}
        """;

    @Override
    void checkInstalled() {
        ScratchServer.needs("ejabberd", Files.exists(CONTROL));
    }

    /** It runs without a node name, so that Erlang opens no port of its own. */
    @Override
    String[] configure(List<Address> accounts) throws IOException {
        Path file = Files.writeString(
                server.folder().resolve("ejabberd.yml"),
                CONFIGURATION.formatted(server.folder(), clientPort, componentPort, SECRET));
        String libraries = Files.readString(CONTROL).replaceAll("(?s).*\\nERL_LIBS=['\"]?([^'\"\\n]+).*", "$1");
        String register = accounts.stream()
                .map(account -> "ok = ejabberd_auth:try_register(<<\"%s\">>, <<\"%s\">>, <<\"%s\">>)"
                        .formatted(account.name(), account.domain(), Users.PASSWORD))
                .collect(Collectors.joining(", "));
        return new String[] {
            "env",
            "HOME=" + server.folder(),
            "ERL_LIBS=" + libraries,
            "EJABBERD_CONFIG_PATH=" + file,
            "EJABBERD_LOG_PATH=data/log",
            "erl",
            "-noinput",
            "+sbwt",
            "none",
            "-mnesia",
            "dir",
            "\"data\"",
            "-s",
            "ejabberd",
            "-eval",
            register
        };
    }
}
