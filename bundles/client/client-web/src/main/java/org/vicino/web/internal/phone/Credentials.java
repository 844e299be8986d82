package org.vicino.web.internal.phone;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.ExtensionsGenerator;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.util.IPAddress;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/**
 * The endpoint's TLS key and certificates, each in Base64 of DER.
 *
 * <p>A phone trusts only an authority, and trusts it for every site. So the authority here signs one certificate, and
 * its private key is never stored: nobody, not even a thief of the home, can make it vouch for anything else.
 *
 * @param host the name or IP address that the certificate is for
 */
record Credentials(String host, Instant expires, String authority, String certificate, String key) {
    /** iOS refuses more than 825 days. */
    private static final Duration LIFE = Duration.ofDays(800);

    private static final SecureRandom RANDOM = new SecureRandom();

    Credentials {
        Stream.of(host, expires, authority, certificate, key).forEach(Objects::requireNonNull);
    }

    static Credentials create(String host, Instant now) {
        try {
            KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
            keys.initialize(new ECGenParameterSpec("secp256r1"));
            Issuer issuer = new Issuer(
                    new X500Name("CN=Vicino phone " + Bytes.random(4, RANDOM).hex()), keys.generateKeyPair(), now);
            KeyPair server = keys.generateKeyPair();

            ExtensionsGenerator ofAuthority = new ExtensionsGenerator();
            ofAuthority.addExtension(Extension.basicConstraints, true, new BasicConstraints(0));
            ofAuthority.addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign));
            ExtensionsGenerator ofServer = new ExtensionsGenerator();
            ofServer.addExtension(Extension.basicConstraints, true, new BasicConstraints(false));
            ofServer.addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature));
            ofServer.addExtension(
                    Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth));
            int kind = IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName;
            ofServer.addExtension(
                    Extension.subjectAlternativeName, false, new GeneralNames(new GeneralName(kind, host)));

            return new Credentials(
                    host,
                    now.plus(LIFE),
                    issuer.sign(issuer.name(), issuer.keys().getPublic(), ofAuthority),
                    issuer.sign(new X500Name("CN=Vicino"), server.getPublic(), ofServer),
                    Base64.getEncoder().encodeToString(server.getPrivate().getEncoded()));
        } catch (GeneralSecurityException | IOException e) {
            throw new VicinoException(VicinoException.Kind.UNSUPPORTED, "This Java cannot make a certificate: " + e, e);
        }
    }

    SSLContext context() {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            char[] inMemoryOnly = "none".toCharArray();
            store.load(null, null);
            store.setKeyEntry(
                    "server",
                    KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(decode(key))),
                    inMemoryOnly,
                    new Certificate[] {parse(certificate), parse(authority)});
            KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            managers.init(store, inMemoryOnly);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(managers.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new VicinoException(
                    VicinoException.Kind.STORAGE, "The certificate in phone.json is damaged. Delete that file.", e);
        }
    }

    /** The certificate that the phone must trust, as a PEM file. */
    String authorityPem() {
        return "-----BEGIN CERTIFICATE-----\n" + authority.replaceAll("(.{64})(?=.)", "$1\n")
                + "\n-----END CERTIFICATE-----\n";
    }

    @Override
    public String toString() {
        return "credentials for " + host;
    }

    private static Certificate parse(String text) throws GeneralSecurityException {
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(decode(text)));
    }

    private static byte[] decode(String text) {
        return Base64.getDecoder().decode(text);
    }

    private record Issuer(X500Name name, KeyPair keys, Instant now) {
        String sign(X500Name subject, PublicKey key, ExtensionsGenerator extensions)
                throws GeneralSecurityException, IOException {
            AlgorithmIdentifier algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
            V3TBSCertificateGenerator fields = new V3TBSCertificateGenerator();
            fields.setSerialNumber(new ASN1Integer(new BigInteger(120, RANDOM)));
            fields.setSignature(algorithm);
            fields.setIssuer(name);
            fields.setSubject(subject);
            fields.setStartDate(new Time(Date.from(now.minus(Duration.ofDays(1)))));
            fields.setEndDate(new Time(Date.from(now.plus(LIFE))));
            fields.setSubjectPublicKeyInfo(SubjectPublicKeyInfo.getInstance(key.getEncoded()));
            fields.setExtensions(extensions.generate());
            TBSCertificate content = fields.generateTBSCertificate();

            Signature signature = Signature.getInstance("SHA256withECDSA");
            signature.initSign(keys.getPrivate());
            signature.update(content.getEncoded("DER"));
            ASN1Encodable[] parts = {content, algorithm, new DERBitString(signature.sign())};
            return Base64.getEncoder().encodeToString(new DERSequence(parts).getEncoded("DER"));
        }
    }
}
