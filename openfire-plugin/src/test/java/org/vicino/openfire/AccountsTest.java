package org.vicino.openfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import org.jivesoftware.openfire.session.ClientSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xmpp.packet.JID;

/** Sessions that are open on this node need a real server, and are in {@code OpenfireIT}. */
class AccountsTest {
    private static final JID NAMELESS = new JID("x7@a.test/x7");

    @Test
    void anAnonymousSessionStaysSoOnceItHasClosed() {
        assertThat(Accounts.isAnonymous(NAMELESS, "a.test", sender -> null)).isTrue();
    }

    @Test
    void aSessionOnAnotherNodeIsNotBelievedWhenItDeniesBeingAnonymous() {
        ClientSession remote = (ClientSession) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ClientSession.class}, (proxy, method, arguments) -> false);
        assertThat(Accounts.isAnonymous(NAMELESS, "a.test", sender -> remote)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann@a.test/phone", "ann@a.test", "ann@other.test/ann"})
    void otherSendersNeedNoSession(String sender) {
        assertThat(Accounts.isAnonymous(new JID(sender), "a.test", any -> null)).isFalse();
    }
}
