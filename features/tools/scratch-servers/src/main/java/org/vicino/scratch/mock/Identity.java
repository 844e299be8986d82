package org.vicino.scratch.mock;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Comparator;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.vicino.scratch.openfire.KeyStores;

/** The mock server's self-signed certificate, made once in a process. */
record Identity(SSLContext context, String pin) {
    private static @Nullable Identity shared;

    static synchronized Identity shared() throws IOException {
        if (shared == null) {
            Path folder = Files.createTempDirectory("mock-xmpp");
            try {
                shared = create(folder);
            } catch (GeneralSecurityException | InterruptedException e) {
                throw new IOException("Cannot make a certificate", e);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
                }
            }
        }
        return shared;
    }

    private static Identity create(Path folder) throws IOException, GeneralSecurityException, InterruptedException {
        X509Certificate certificate = KeyStores.create(folder, MockXmppServer.DOMAIN);
        char[] password = KeyStores.PASSWORD.toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(folder.resolve("keystore").toFile(), password), password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return new Identity(context, KeyStores.pin(certificate));
    }
}
