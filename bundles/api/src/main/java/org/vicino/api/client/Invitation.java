package org.vicino.api.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/**
 * An {@code xmpp:} link (RFC 5122) that tells how to reach a server, and in a user's link also who she is. It holds no
 * secret, and is worth as much as the way by which it came.
 *
 * @param inviter absent from an operator's link
 * @param server the host and port, unresolved, if DNS does not name them
 * @param pin the SHA-256 of the server's certificate
 * @param service the service provider's address, unless that is {@code vicino.DOMAIN}
 */
public record Invitation(
        String domain,
        Optional<Inviter> inviter,
        Optional<InetSocketAddress> server,
        Optional<Bytes> pin,
        Optional<String> service) {
    private static final int XMPP_PORT = 5222;
    private static final Pattern LINK = Pattern.compile("(?i)xmpp:([^?#/]+)\\?vicino(;[^#]*)?");
    private static final Pattern HOST = Pattern.compile("[\\p{L}\\p{M}\\p{N}._:\\[\\]-]{1,255}");

    /**
     * The user who invites.
     *
     * @param key the SHA-256 of her public keys
     */
    public record Inviter(Address address, Bytes key) {}

    public Invitation {
        Stream.of(Optional.of(domain), server.map(InetSocketAddress::getHostString), service)
                .flatMap(Optional::stream)
                .forEach(host -> {
                    if (!HOST.matcher(host).matches()) {
                        throw VicinoException.invalid(
                                "'" + host.replaceAll("\\p{C}", "?") + "' is not the name of a host.");
                    }
                });
    }

    /** Whether the text is meant as a link, and not as an address. */
    public static boolean isLink(String text) {
        return text.strip().matches("(?is)<?xmpp:.*");
    }

    /** Whether it is a link with the query type {@code vicino}, and so meant for {@link #parse}. It may still be damaged. */
    public static boolean isVicinoLink(String text) {
        return unwrapped(text).matches("(?is)xmpp:[^?#]*\\?vicino([;#].*)?");
    }

    private static String unwrapped(String link) {
        return link.replaceAll("[\\s<>]", "").replaceFirst("[.,)]+$", "");
    }

    /** Reads a link, which a mail may have wrapped or put in angle brackets. It ignores keys that it does not know. */
    public static Invitation parse(String link) {
        Matcher parts = LINK.matcher(unwrapped(link));
        if (!parts.matches()) {
            throw VicinoException.invalid(
                    "That is not a Vicino link, which starts like xmpp:alice@example.org?vicino.");
        }
        Map<String, String> pairs = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(parts.group(2), "").split(";", -1)) {
            String[] halves = pair.split("=", 2);
            if (halves.length == 2 && pairs.put(halves[0], decoded(halves[1])) != null) {
                throw damaged("it repeats a part");
            }
        }
        Function<String, Optional<String>> value = name -> Optional.ofNullable(pairs.get(name));
        String target = decoded(parts.group(1));
        Optional<Inviter> inviter = Optional.of(target)
                .filter(text -> text.contains("@"))
                .map(address -> new Inviter(
                        Address.of(address),
                        fingerprint("key", value.apply("key").orElse(""))));
        String domain = inviter.map(known -> known.address().domain()).orElse(target.toLowerCase(Locale.ROOT));
        return new Invitation(
                domain,
                inviter,
                value.apply("host")
                        .map(host -> InetSocketAddress.createUnresolved(
                                host, value.apply("port").map(Invitation::port).orElse(XMPP_PORT))),
                value.apply("pin").map(pin -> fingerprint("pin", pin)),
                value.apply("service"));
    }

    /** The link. The key comes last, so that a link which was cut short is refused. */
    public String link() {
        return "xmpp:"
                + inviter.map(known -> encoded(known.address().name()) + "@").orElse("") + encoded(domain) + "?vicino"
                + server.map(named -> ";host=" + encoded(named.getHostString())
                                + (named.getPort() == XMPP_PORT ? "" : ";port=" + named.getPort()))
                        .orElse("")
                + service.map(name -> ";service=" + encoded(name)).orElse("")
                + pin.map(hash -> ";pin=" + hash.hex()).orElse("")
                + inviter.map(known -> ";key=" + known.key().hex()).orElse("");
    }

    /**
     * Fills in what an account lacks. One of another domain keeps its own server, and takes only the service, since
     * buddies must use the same one.
     */
    public Account fillIn(Account account) {
        boolean same = account.address().domain().equals(domain);
        return new Account(
                account.address(),
                account.password(),
                account.home(),
                account.server().or(() -> server.filter(any -> same)),
                account.pin().or(() -> pin.filter(any -> same)),
                account.service().or(() -> same ? service : Optional.of(serviceAddress())),
                account.passphrase());
    }

    public String serviceAddress() {
        return service.orElse("vicino." + domain);
    }

    private static Bytes fingerprint(String name, String hex) {
        if (!hex.matches("\\p{XDigit}{64}")) {
            throw damaged("its " + name + " is not 64 hexadecimal digits");
        }
        return Bytes.fromHex(hex);
    }

    private static int port(String digits) {
        if (!digits.matches("[1-9]\\d{0,4}") || Integer.parseInt(digits) > 65_535) {
            throw damaged("its port is not from 1 to 65535");
        }
        return Integer.parseInt(digits);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw damaged("it has a stray %");
        }
    }

    private static VicinoException damaged(String why) {
        return VicinoException.invalid("The link is damaged or cut short: " + why + ". Copy all of it again.");
    }
}
