package org.vicino.scratch.openfire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Creates a server's key stores, with a self-signed certificate and no trusted authorities. */
public final class KeyStores {
    // The type and the password that Openfire assumes.
    private static final String TYPE = "JKS";
    public static final String PASSWORD = "changeit";

    private KeyStores() {}

    public static X509Certificate create(Path folder, String domain)
            throws IOException, GeneralSecurityException, InterruptedException {
        Files.createDirectories(folder);
        KeyStore empty = KeyStore.getInstance(TYPE);
        empty.load(null, null);
        for (String name : List.of("truststore", "client.truststore")) {
            try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
                empty.store(out, PASSWORD.toCharArray());
            }
        }
        Path identity = folder.resolve("keystore");
        generateKey(identity, domain);
        return (X509Certificate)
                KeyStore.getInstance(identity.toFile(), PASSWORD.toCharArray()).getCertificate(domain);
    }

    /** Trusts that one certificate. */
    public static X509TrustManager trusting(X509Certificate certificate) throws IOException, GeneralSecurityException {
        KeyStore anchors = KeyStore.getInstance(TYPE);
        anchors.load(null, null);
        anchors.setCertificateEntry("server", certificate);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(anchors);
        return (X509TrustManager) trust.getTrustManagers()[0];
    }

    /** For a client that trusts that one certificate. */
    public static SSLContext clientOf(X509Certificate certificate) throws IOException, GeneralSecurityException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {trusting(certificate)}, null);
        return context;
    }

    /** The SHA-256 of the certificate's DER encoding, as 64 lower-case hex digits. */
    public static String pin(X509Certificate certificate) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs keytool, because the JDK has no public API that signs a certificate. */
    private static void generateKey(Path store, String domain) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.add("-J-XX:TieredStopAtLevel=1");
        command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1", "-validity", "365"));
        command.addAll(List.of("-alias", domain, "-dname", "CN=" + domain, "-ext", "SAN=dns:" + domain));
        command.addAll(List.of("-keystore", store.toString(), "-storetype", TYPE));
        command.addAll(List.of("-storepass", PASSWORD, "-keypass", PASSWORD));

        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        keytool.getOutputStream().close();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        if (keytool.waitFor() != 0) {
            throw new IOException("keytool could not make a certificate for " + domain + ": " + output);
        }
    }
}
