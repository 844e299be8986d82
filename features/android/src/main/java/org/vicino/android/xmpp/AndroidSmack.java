package org.vicino.android.xmpp;

import javax.net.ssl.HttpsURLConnection;
import org.jivesoftware.smack.SASLAuthentication;
import org.jivesoftware.smack.SmackConfiguration;
import org.jivesoftware.smack.util.DNSUtil;
import org.jivesoftware.smack.util.stringencoder.Base64;
import org.jivesoftware.smack.util.stringencoder.java7.Java7Base64Encoder;

/** Sets Smack up. Call it before the first login. */
public final class AndroidSmack {
    private AndroidSmack() {}

    public static void install() {
        Base64.setEncoder(Java7Base64Encoder.getInstance());
        SmackConfiguration.setDefaultHostnameVerifier(HttpsURLConnection.getDefaultHostnameVerifier());
        SASLAuthentication.registerSASLMechanism(new PlainMechanism());
        DNSUtil.setDNSResolver(new SrvLookup());
    }
}
