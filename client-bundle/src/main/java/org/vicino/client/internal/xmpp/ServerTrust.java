package org.vicino.client.internal.xmpp;

import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.vicino.api.Bytes;

/** Accepts the pinned certificate alone, or else whatever the platform's authorities vouch for. */
final class ServerTrust implements X509TrustManager {
    private final Optional<Bytes> pin;
    private volatile Optional<Bytes> shown = Optional.empty();

    ServerTrust(Optional<Bytes> pin) {
        this.pin = pin;
    }

    /** The fingerprint of the certificate that the server showed. */
    Optional<Bytes> shown() {
        return shown;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        shown = Optional.of(Bytes.of(chain[0].getEncoded()).sha256());
        if (pin.isEmpty()) {
            platform().checkServerTrusted(chain, authType);
        } else if (!pin.equals(shown)) {
            throw new CertificateException("The certificate is not the pinned one");
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("This is a client");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    private static X509TrustManager platform() throws CertificateException {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException e) {
            throw new CertificateException("The platform's trust store cannot be read", e);
        }
    }
}
