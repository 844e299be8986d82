package org.vicino.client.internal.xmpp;

import static org.assertj.core.api.Assertions.assertThat;

import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.StanzaError;
import org.jivesoftware.smack.util.PacketParserUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SturdyConnectionTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "<query xmlns='jabber:iq:version'/>",
                "<x xmlns='a&apos;&lt;b'><y z='1'>text</y></x>",
                "<x xmlns=''/>"
            })
    void theErrorForAnUnknownRequestIsWellFormed(String child) throws Exception {
        IQ request = PacketParserUtils.parseStanza(
                "<iq xmlns='jabber:client' type='get' id='7' from='example.org'>" + child + "</iq>");
        IQ error = IQ.createErrorResponse(request, StanzaError.Condition.feature_not_implemented);

        IQ reply = PacketParserUtils.parseStanza(
                SturdyConnection.withoutEcho(error).toXML().toString());

        assertThat(RawIq.of("<ping xmlns='urn:xmpp:ping'/>").getType())
                .as("later requests")
                .isEqualTo(IQ.Type.get);
        assertThat(reply.getStanzaId()).isEqualTo("7");
        assertThat(reply.getTo().toString()).isEqualTo("example.org");
        assertThat(reply.getError().getCondition()).isEqualTo(StanzaError.Condition.feature_not_implemented);
    }
}
