package org.vicino.client.internal.xmpp;

import static org.assertj.core.api.Assertions.assertThat;

import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.UnparsedIQ;
import org.jivesoftware.smack.util.PacketParserUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadTest {
    private static final String ROUTE = "id='a&gt;7' from='vicino.example.org' to='ann@example.org/r'";
    private static final String OURS = "<piece xmlns='urn:vicino:1' pieces='1'><x a='&lt;'/>AAAA</piece>";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type='result' " + ROUTE + ">" + OURS,
                "type='result' " + ROUTE + "><done xmlns='urn:vicino:1'/>",
                "type='result' " + ROUTE + "><done xmlns='urn:vicino:10'/>",
                "type='result' id='7'>" + OURS,
                "type='get' " + ROUTE + ">" + OURS
            })
    void anIqIsWhatSmackWouldMakeOfIt(String rest) throws Exception {
        String copy = "<iq xmlns='jabber:client' " + rest + "</iq>";
        UnparsedIQ expected = PacketParserUtils.parseStanza(copy);

        UnparsedIQ made =
                (UnparsedIQ) Head.of(PacketParserUtils.getParserFor(copy)).parse(copy);

        assertThat(made)
                .returns(expected.getType(), IQ::getType)
                .returns(expected.getStanzaId(), IQ::getStanzaId)
                .returns(expected.getFrom(), IQ::getFrom)
                .returns(expected.getTo(), IQ::getTo)
                .returns(expected.getChildElementQName(), IQ::getChildElementQName);
        assertThat(rewritten(made)).isEqualTo(rewritten(expected));
    }

    private static String rewritten(UnparsedIQ iq) throws Exception {
        return PacketParserUtils.parseElement(
                        PacketParserUtils.getParserFor(iq.getContent().toString()))
                .toString();
    }
}
