package org.vicino.system;

import java.util.List;
import java.util.Random;

/** Well-formed stanzas that mix the words of XMPP at random, as any other account could send them. */
final class RandomXml {
    private static final List<String> NAMES = List.of(
            "query",
            "ping",
            "error",
            "text",
            "body",
            "item",
            "priority",
            "show",
            "thread",
            "subject",
            "bind",
            "delay",
            "answers",
            "gone");
    private static final List<String> NAMESPACES = List.of(
            "jabber:client",
            "jabber:iq:roster",
            "jabber:iq:version",
            "urn:xmpp:ping",
            "urn:xmpp:delay",
            "urn:vicino:1",
            "urn:ietf:params:xml:ns:xmpp-stanzas",
            "urn:ietf:params:xml:ns:xmpp-bind",
            "");
    private static final List<String> ATTRIBUTES = List.of("id", "from", "to", "jid", "stamp", "xml:lang", "by");
    private static final List<String> TYPES =
            List.of("get", "set", "result", "error", "chat", "subscribe", "cancel", "odd");
    private static final List<String> VALUES =
            List.of("", "1", "-999999999999", "eve@mock.test/x", "mock.test", "@/", "&apos;&lt;&amp;", "語 😀");

    private RandomXml() {}

    static String stanza(Random random) {
        return element(random, pick(random, List.of("iq", "message", "presence")), "", 3);
    }

    private static String element(Random random, String name, String declaration, int depth) {
        StringBuilder xml = new StringBuilder("<" + name + declaration);
        if (random.nextInt(5) > 0) {
            xml.append(" type='").append(pick(random, TYPES)).append('\'');
        }
        ATTRIBUTES.stream()
                .filter(attribute -> random.nextInt(3) == 0)
                .forEach(attribute -> xml.append(" " + attribute + "='" + pick(random, VALUES) + "'"));
        xml.append('>');
        for (int children = depth == 0 ? 0 : random.nextInt(3); children > 0; children--) {
            String namespace = random.nextBoolean() ? " xmlns='" + pick(random, NAMESPACES) + "'" : "";
            xml.append(
                    random.nextInt(4) == 0
                            ? pick(random, VALUES)
                            : element(random, pick(random, NAMES), namespace, depth - 1));
        }
        return xml.append("</").append(name).append('>').toString();
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
