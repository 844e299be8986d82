package org.vicino.api.client;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/**
 * Who the user is, and how to reach the server.
 *
 * @param home the folder of the key file; one for each account
 * @param server the host and port, unresolved; by default they are looked up from the address's domain
 * @param pin the SHA-256 of the one server certificate to accept, in place of the usual checks
 * @param service the address of the service provider; by default it is discovered on the user's domain
 * @param passphrase opens a protected key file, and protects a new one
 */
public record Account(
        Address address,
        Secret password,
        Path home,
        Optional<InetSocketAddress> server,
        Optional<Bytes> pin,
        Optional<String> service,
        Optional<Secret> passphrase) {

    public static Account of(Address address, Secret password, Path home) {
        return new Account(
                address, password, home, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    public Account withServer(String host, int port) {
        if (host.isBlank() || port < 1 || port > 65_535) {
            throw VicinoException.invalid("A server needs a host, and a port from 1 to 65535.");
        }
        InetSocketAddress named = InetSocketAddress.createUnresolved(host, port);
        return new Account(address, password, home, Optional.of(named), pin, service, passphrase);
    }

    /** Pins a certificate by its SHA-256 fingerprint: 64 hexadecimal digits, with or without colons. */
    public Account withPin(String fingerprint) {
        String digits = fingerprint.replaceAll("[:\\s]", "");
        if (!digits.matches("\\p{XDigit}{64}")) {
            throw VicinoException.invalid(
                    "A pin is a certificate's SHA-256 fingerprint, of 64 hexadecimal digits, not '" + fingerprint
                            + "'.");
        }
        return new Account(address, password, home, server, Optional.of(Bytes.fromHex(digits)), service, passphrase);
    }

    public Account withService(String domain) {
        return new Account(address, password, home, server, pin, Optional.of(domain), passphrase);
    }

    public Account withPassphrase(Secret passphrase) {
        return new Account(address, password, home, server, pin, service, Optional.of(passphrase));
    }
}
