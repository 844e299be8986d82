package org.vicino.benchmarks;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.Map;
import org.jivesoftware.smack.SmackConfiguration.UnknownIqRequestReplyMode;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.XMPPException;
import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.IqData;
import org.jivesoftware.smack.packet.SimpleIQ;
import org.jivesoftware.smack.packet.XmlEnvironment;
import org.jivesoftware.smack.provider.IqProvider;
import org.jivesoftware.smack.provider.ProviderManager;
import org.jivesoftware.smack.tcp.XMPPTCPConnection;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.jivesoftware.smack.xml.XmlPullParser;
import org.jivesoftware.smack.xml.XmlPullParserException;
import org.jxmpp.jid.Jid;
import org.jxmpp.jid.impl.JidCreate;
import org.vicino.api.Proximity;
import org.vicino.api.VicinoException;
import org.vicino.benchmarks.Cast.Person;
import org.vicino.naive.NaiveService;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.openfire.KeyStores;

/** A client of the Naive service, as one would write it with Smack: over TLS, reading replies straight off the stream. */
final class NaiveClient implements AutoCloseable {
    private static final Jid SERVICE = JidCreate.fromOrThrowUnchecked("vicino." + Cast.DOMAIN);

    static {
        ProviderManager.addIQProvider("answers", NaiveService.NAMESPACE, new AnswersProvider());
    }

    private final Person user;
    private final XMPPTCPConnection connection;

    NaiveClient(OpenfireSandbox sandbox, Person user) {
        this.user = user;
        try {
            connection = new XMPPTCPConnection(XMPPTCPConnectionConfiguration.builder()
                    .setXmppDomain(Cast.DOMAIN)
                    .setHost(sandbox.server().host())
                    .setPort(sandbox.server().port())
                    .setUsernameAndPassword(user.name(), sandbox.password(user.name()))
                    .setCustomX509TrustManager(
                            KeyStores.trusting(sandbox.server().certificate()))
                    .setHostnameVerifier((host, session) -> true)
                    .setSendPresence(false)
                    .build());
            connection.setUseStreamManagement(false);
            // Openfire 5 queries each client, and the error that Smack would reply with is malformed.
            connection.setUnknownIqRequestReplyMode(UnknownIqRequestReplyMode.doNotReply);
            connection.setReplyTimeout(30_000);
            connection.connect().login();
        } catch (SmackException | XMPPException | IOException | GeneralSecurityException | InterruptedException e) {
            throw failed(e);
        }
    }

    void allow(Person buddy) {
        send("allow", IQ.Type.set, Map.of("buddy", buddy.address()));
    }

    void update() {
        send(
                "update",
                IQ.Type.set,
                Map.of("lat", user.place().latitude(), "lon", user.place().longitude()));
    }

    Map<String, Proximity> ask(double metres) {
        return send(
                "ask",
                IQ.Type.get,
                Map.of("lat", user.place().latitude(), "lon", user.place().longitude(), "within", metres));
    }

    @Override
    public void close() {
        connection.instantShutdown();
    }

    private Map<String, Proximity> send(String name, IQ.Type type, Map<String, ?> attributes) {
        IQ request = new IQ(name, NaiveService.NAMESPACE) {
            @Override
            protected IQChildElementXmlStringBuilder getIQChildElementBuilder(IQChildElementXmlStringBuilder xml) {
                attributes.forEach((key, value) -> xml.attribute(key, value.toString()));
                xml.setEmptyElement();
                return xml;
            }
        };
        request.setType(type);
        request.setTo(SERVICE);
        try {
            Answers reply = connection.createStanzaCollectorAndSend(request).nextResultOrThrow();
            return reply.byBuddy;
        } catch (SmackException | XMPPException | InterruptedException e) {
            throw failed(e);
        }
    }

    /** Leaves the cause out: JMH serialises a failure, and Smack's exceptions do not allow that. */
    private static VicinoException failed(Exception cause) {
        return new VicinoException(VicinoException.Kind.UNREACHABLE, "The Naive service failed: " + cause);
    }

    private static final class Answers extends SimpleIQ {
        private final Map<String, Proximity> byBuddy = new HashMap<>();

        Answers() {
            super("answers", NaiveService.NAMESPACE);
        }
    }

    private static final class AnswersProvider extends IqProvider<Answers> {
        @Override
        public Answers parse(XmlPullParser parser, int depth, IqData data, XmlEnvironment environment)
                throws XmlPullParserException, IOException {
            Answers answers = new Answers();
            while (parser.next() != XmlPullParser.Event.END_ELEMENT || parser.getDepth() > depth) {
                if (parser.getEventType() == XmlPullParser.Event.START_ELEMENT) {
                    answers.byBuddy.put(
                            parser.getAttributeValue(0),
                            parser.getName().equals("near") ? Proximity.NEAR : Proximity.FAR);
                }
            }
            return answers;
        }
    }
}
