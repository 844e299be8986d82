package org.vicino.hash.salted.internal;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.crypto.KeyedHash;

/** MD5 of the key and then the message, as in the paper. It is open to collisions and to length extension. */
@Component(service = KeyedHash.class)
public final class SaltedMd5 extends JdkHash {
    @Override
    public String name() {
        return "salted-md5";
    }

    @Override
    public boolean weak() {
        return true;
    }

    @Override
    byte[] digest(byte[] key, byte[] message) throws GeneralSecurityException {
        MessageDigest md5 = MessageDigest.getInstance("MD5");
        md5.update(key);
        return md5.digest(message);
    }
}
