package org.vicino.openfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.dom4j.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.iq.PayloadBounds;
import org.xmpp.packet.IQ;
import org.xmpp.packet.JID;
import org.xmpp.packet.Message;
import org.xmpp.packet.Presence;

class VicinoComponentTest {
    private static final String HELLO = "<hello xmlns=\"urn:vicino:1\" a=\"&lt;\"><b>é  &amp;</b></hello>";
    private static final String INFO = "<query xmlns='http://jabber.org/protocol/disco#info'/>";

    private final List<IQ> replies = new ArrayList<>();
    private final List<String> asked = new ArrayList<>();
    private final List<String> features = new ArrayList<>();
    private final List<JID> anonymous = new ArrayList<>();
    private final CompletableFuture<String> answer = new CompletableFuture<>();
    private Optional<ServiceProvider> provider = Optional.of(new ServiceProvider() {
        @Override
        public List<String> features() {
            return features;
        }

        @Override
        public CompletionStage<String> handle(Address sender, String payload) {
            asked.add(sender + " " + payload);
            return answer;
        }

        @Override
        public void deleteUser(Address user) {
            throw new AssertionError();
        }
    });
    private final VicinoComponent component =
            new VicinoComponent(() -> provider, anonymous::contains, (from, packet) -> replies.add((IQ) packet));

    private static IQ iq(String type, String children) {
        return new IQ(new Payloads()
                .read("<iq id='7' from='ann@example.org/phone' to='vicino.example.org' type='" + type + "'>" + children
                        + "</iq>"));
    }

    private IQ reply() {
        assertThat(replies).hasSize(1);
        IQ reply = replies.remove(0);
        assertThat(reply.getID()).isEqualTo("7");
        assertThat(reply.getFrom()).hasToString("vicino.example.org");
        return reply;
    }

    private IQ ask(IQ request) {
        component.processPacket(request);
        return reply();
    }

    private static void assertError(IQ reply, String condition, String type, String text) {
        assertThat(reply.getType()).isEqualTo(IQ.Type.error);
        assertThat(reply.getElement().elements()).extracting(Element::getName).containsExactly("error");
        assertThat(reply.getError().getCondition().toXMPP()).isEqualTo(condition);
        assertThat(reply.getError().getType().toXMPP()).isEqualTo(type);
        assertThat(reply.getError().getText()).contains(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"get", "set"})
    void aRequestGoesToTheProviderAndItsAnswerComesBackLater(String type) {
        component.processPacket(iq(type, HELLO));
        assertThat(asked).containsExactly("ann@example.org " + HELLO);
        assertThat(replies).isEmpty();

        answer.complete(HELLO);
        IQ reply = reply();
        assertThat(reply.getType()).isEqualTo(IQ.Type.result);
        assertThat(reply.getTo()).hasToString("ann@example.org/phone");
        assertThat(reply.getChildElement().asXML()).isEqualTo(HELLO);
    }

    @ParameterizedTest
    @EnumSource
    void aRefusalBecomesAStanzaErrorWithoutTheRequest(Refusal.Condition condition) {
        answer.completeExceptionally(new Refusal(condition, "Not <today>."));
        assertError(ask(iq("set", HELLO)), condition.element(), condition.type(), "Not <today>.");
    }

    @Test
    void anAnonymousSessionFindsTheServiceButNeverReachesTheProvider() {
        anonymous.add(new JID("ann@example.org/phone"));
        assertThat(ask(iq("get", INFO)).getType()).isEqualTo(IQ.Type.result);
        assertError(ask(iq("set", HELLO)), "forbidden", "auth", "anonymous");
        assertThat(asked).isEmpty();
    }

    @Test
    void anUnexpectedFailureTellsTheClientNoDetail() {
        answer.completeExceptionally(new IllegalStateException("secret"));
        IQ reply = ask(iq("set", HELLO));
        assertError(reply, "internal-server-error", "wait", "failed");
        assertThat(reply.toXML()).doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<open>", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"})
    void anAnswerThatIsNotPlainXmlIsAnInternalError(String xml) {
        answer.complete(xml);
        assertError(ask(iq("get", HELLO)), "internal-server-error", "wait", "failed");
    }

    @Test
    void discoveryShowsTheFeaturesOfTheMomentEvenToAServer() {
        IQ request = iq("get", INFO);
        request.setFrom("component.example.org");
        assertThat(ask(request).toXML())
                .contains("<identity category=\"component\" type=\"generic\" name=\"Vicino\"/>", "urn:xmpp:ping")
                .doesNotContain("urn:vicino:1");
        features.add("urn:vicino:1");
        assertThat(ask(request).toXML()).contains("<feature var=\"urn:vicino:1\"/>");
    }

    @Test
    void thereAreNoItemsAndNoNodes() {
        IQ items = ask(iq("get", INFO.replace("#info", "#items")));
        assertThat(items.getChildElement().asXML())
                .isEqualTo("<query xmlns=\"http://jabber.org/protocol/disco#items\"/>");
        assertError(ask(iq("get", INFO.replace("/>", " node='x'/>"))), "item-not-found", "cancel", "no nodes");
    }

    @Test
    void withoutAProviderARequestMustWaitButPingAndDiscoveryWork() {
        provider = Optional.empty();
        assertError(ask(iq("get", HELLO)), "service-unavailable", "wait", "not running");
        assertThat(ask(iq("get", "<ping xmlns='urn:xmpp:ping'/>")).getType()).isEqualTo(IQ.Type.result);
        assertThat(ask(iq("get", INFO)).getType()).isEqualTo(IQ.Type.result);
    }

    @Test
    void aRequestNeedsExactlyOneChild() {
        assertError(ask(iq("get", "text")), "bad-request", "modify", "not 0");
        assertError(ask(iq("get", HELLO + HELLO)), "bad-request", "modify", "not 2");
    }

    @Test
    void aSenderMustBeAUserWhomNoOtherAddressFoldsTo() {
        for (JID sender : List.of(
                new JID("example.org"),
                new JID("a".repeat(300) + "@example.org"),
                new JID("ᵃnn", "example.org", null, true))) {
            IQ request = iq("get", HELLO);
            request.setFrom(sender);
            assertError(ask(request), "forbidden", "auth", "name@domain");
        }
        assertThat(asked).isEmpty();
    }

    @Test
    void anAbsurdPayloadIsRefusedBeforeItIsWritten() {
        IQ deep = iq("set", HELLO);
        Element innermost = deep.getChildElement();
        for (int i = 0; i < 100_000; i++) {
            innermost = innermost.addElement("a", "urn:vicino:1");
        }
        assertError(ask(deep), "not-acceptable", "modify", "32 levels");

        IQ wide = iq("set", HELLO);
        for (int i = 0; i < PayloadBounds.MAX_ATTRIBUTES; i++) {
            wide.getChildElement().addNamespace("p" + i, "urn:" + i);
        }
        assertError(ask(wide), "not-acceptable", "modify", "attributes");

        IQ repeating = iq("set", HELLO);
        String namespace = "urn:" + "x".repeat(100_000);
        for (int i = 0; i < 100; i++) {
            repeating.getChildElement().addElement("p:a", namespace);
        }
        assertError(ask(repeating), "not-acceptable", "modify", "characters");

        String large = "<a xmlns='urn:vicino:1'>" + "x".repeat(PayloadBounds.MAX_CHARACTERS) + "</a>";
        assertError(ask(iq("set", large)), "not-acceptable", "modify", "characters");
        assertThat(asked).isEmpty();
    }

    @Test
    void whatIsNoRequestIsIgnored() {
        List.of(new Message(), new Presence(), iq("result", HELLO), iq("error", HELLO))
                .forEach(component::processPacket);
        assertThat(replies).isEmpty();
        assertThat(asked).isEmpty();
    }
}
