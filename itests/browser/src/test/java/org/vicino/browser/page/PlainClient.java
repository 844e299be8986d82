package org.vicino.browser.page;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jivesoftware.smack.filter.MessageTypeFilter;
import org.jivesoftware.smack.filter.StanzaTypeFilter;
import org.jivesoftware.smack.packet.Message;
import org.jivesoftware.smack.packet.Stanza;
import org.jivesoftware.smack.packet.StanzaBuilder;
import org.jivesoftware.smack.roster.Roster;
import org.jivesoftware.smack.tcp.XMPPTCPConnection;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.jxmpp.jid.EntityBareJid;
import org.jxmpp.jid.impl.JidCreate;
import org.vicino.api.Address;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.openfire.KeyStores;

/** An ordinary XMPP client, which knows nothing of Vicino and accepts every contact. */
final class PlainClient implements AutoCloseable {
    final XMPPTCPConnection connection;
    final Roster roster;
    final List<String> messages = new CopyOnWriteArrayList<>();
    final List<Stanza> presences = new CopyOnWriteArrayList<>();

    PlainClient(OpenfireSandbox sandbox, String name) throws Exception {
        connection = new XMPPTCPConnection(XMPPTCPConnectionConfiguration.builder()
                .setXmppDomain(sandbox.server().domain())
                .setHost(sandbox.server().host())
                .setPort(sandbox.server().port())
                .setUsernameAndPassword(name, sandbox.password(name))
                .setCustomX509TrustManager(KeyStores.trusting(sandbox.server().certificate()))
                .setHostnameVerifier((host, session) -> true)
                .build());
        connection.setUseStreamManagement(false);
        roster = Roster.getInstanceFor(connection);
        roster.setSubscriptionMode(Roster.SubscriptionMode.accept_all);
        connection.addSyncStanzaListener(stanza -> messages.add(((Message) stanza).getBody()), MessageTypeFilter.CHAT);
        connection.addSyncStanzaListener(presences::add, StanzaTypeFilter.PRESENCE);
        connection.connect().login();
        roster.reloadAndWait();
    }

    static EntityBareJid jid(Address address) {
        return JidCreate.entityBareFromOrThrowUnchecked(address.text());
    }

    /** Returns once the server has taken the message. */
    void write(Address to, String text) throws Exception {
        connection.sendStanza(StanzaBuilder.buildMessage()
                .to(jid(to))
                .ofType(Message.Type.chat)
                .setBody(text)
                .build());
        roster.reloadAndWait();
    }

    @Override
    public void close() {
        connection.disconnect();
    }
}
