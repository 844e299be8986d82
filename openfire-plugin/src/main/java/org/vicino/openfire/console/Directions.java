package org.vicino.openfire.console;

import io.nayuki.qrcodegen.QrCode;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.openfire.spi.ConnectionManagerImpl;
import org.jivesoftware.openfire.spi.ConnectionType;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;

/**
 * How users reach this server.
 *
 * @param link has a pin only if the server has one certificate and no authority signed it. Others are renewed, and
 *     of several nobody can say which a client will be shown.
 * @param side of the QR code, in modules and with its margin
 * @param modules the dark ones, as the data of an SVG path
 */
record Directions(String link, int side, String modules, List<Certificate> certificates) {
    private static final int MARGIN = 4;

    record Certificate(String subject, String expires, String fingerprint) {}

    static Directions of(XMPPServer server, Texts texts) {
        List<X509Certificate> shown = certificates(server);
        int port = ((ConnectionManagerImpl) server.getConnectionManager())
                .getListener(ConnectionType.SOCKET_C2S, false)
                .getPort();
        String link = new Invitation(
                        server.getServerInfo().getXMPPDomain(),
                        Optional.empty(),
                        Optional.of(InetSocketAddress.createUnresolved(
                                server.getServerInfo().getHostname(), port)),
                        shown.stream()
                                .findFirst()
                                .filter(only -> shown.size() == 1
                                        && only.getIssuerX500Principal().equals(only.getSubjectX500Principal()))
                                .map(Directions::fingerprint),
                        Optional.empty())
                .link();
        QrCode code = QrCode.encodeText(link, QrCode.Ecc.MEDIUM);
        int side = code.size + 2 * MARGIN;
        return new Directions(
                link,
                side,
                IntStream.range(0, side * side)
                        .filter(i -> code.getModule(i % side - MARGIN, i / side - MARGIN))
                        .mapToObj(i -> "M" + i % side + " " + i / side + "h1v1h-1z")
                        .collect(Collectors.joining()),
                shown.stream()
                        .map(each -> new Certificate(
                                each.getSubjectX500Principal().getName(),
                                texts.time(each.getNotAfter().toInstant()),
                                HexFormat.ofDelimiter(":")
                                        .withUpperCase()
                                        .formatHex(fingerprint(each).toArray())))
                        .toList());
    }

    /** Those with a private key, in the store for clients' connections. */
    private static List<X509Certificate> certificates(XMPPServer server) {
        try {
            KeyStore store = server.getCertificateStoreManager()
                    .getIdentityStore(ConnectionType.SOCKET_C2S)
                    .getStore();
            List<X509Certificate> found = new ArrayList<>();
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias)
                        && store.getCertificate(alias) instanceof X509Certificate certificate
                        && !certificate.getPublicKey().getAlgorithm().equals("DSA")) {
                    found.add(certificate);
                }
            }
            return found;
        } catch (GeneralSecurityException e) {
            throw unreadable(e);
        }
    }

    private static Bytes fingerprint(X509Certificate certificate) {
        try {
            return Bytes.of(certificate.getEncoded()).sha256();
        } catch (GeneralSecurityException e) {
            throw unreadable(e);
        }
    }

    private static VicinoException unreadable(GeneralSecurityException cause) {
        return new VicinoException(
                VicinoException.Kind.STORAGE, "Cannot read the server's certificates: " + cause.getMessage(), cause);
    }
}
