package org.vicino.hash.salted.internal;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.crypto.KeyedHash;

/** The first 16 bytes of HMAC-SHA-256. */
@Component(service = KeyedHash.class)
public final class HmacSha256 extends JdkHash {
    @Override
    public String name() {
        return "hmac-sha256";
    }

    @Override
    byte[] digest(byte[] key, byte[] message) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
        return mac.doFinal(message);
    }
}
