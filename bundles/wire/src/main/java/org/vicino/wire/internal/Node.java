package org.vicino.wire.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Refusal;
import org.vicino.xml.Xml;

/** An XML element of our namespace: built up to be written, or read with every value checked. */
public final class Node {
    /** The largest number on the wire, which every language holds exactly. */
    static final long MAX_NUMBER = (1L << 53) - 1;

    /** The last second of the year 9999. */
    static final long MAX_SECOND = 253_402_300_799L;

    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,16}");

    private final String name;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Node> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    Node(String name) {
        this.name = name;
    }

    Node with(String attribute, Object value) {
        attributes.put(attribute, value instanceof Bytes bytes ? base64(bytes) : value.toString());
        return this;
    }

    Node withIfPresent(String attribute, Optional<?> value) {
        value.ifPresent(present -> with(attribute, present));
        return this;
    }

    Node withContent(Bytes bytes) {
        return withText(base64(bytes));
    }

    Node withText(String more) {
        text.append(more);
        return this;
    }

    Node withChild(Node child) {
        children.add(child);
        return this;
    }

    <T> Node withChildren(Collection<T> values, Function<T, Node> writer) {
        values.forEach(value -> children.add(writer.apply(value)));
        return this;
    }

    String name() {
        return name;
    }

    List<Node> children() {
        return children;
    }

    <T> List<T> children(String childName, Function<Node, T> reader) {
        return children.stream()
                .filter(child -> child.name.equals(childName))
                .map(reader)
                .toList();
    }

    <T> Optional<T> child(String childName, Function<Node, T> reader) {
        List<T> found = children(childName, reader);
        if (found.size() > 1) {
            throw wrong("has more than one <" + childName + ">");
        }
        return found.stream().findFirst();
    }

    <T> Optional<T> optional(String attribute, Function<String, T> reader) {
        return attributes.containsKey(attribute) ? Optional.of(reader.apply(attribute)) : Optional.empty();
    }

    String string(String attribute, int maxLength) {
        String value = attribute(attribute);
        if (value.isEmpty() || value.length() > maxLength || value.chars().anyMatch(Character::isISOControl)) {
            throw wrong("needs 1 to " + maxLength + " printable characters in '" + attribute + "'");
        }
        return value;
    }

    boolean flag(String attribute) {
        return switch (attributes.getOrDefault(attribute, "false")) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw wrong("needs true or false in '" + attribute + "'");
        };
    }

    long number(String attribute, long least, long most) {
        String value = attribute(attribute);
        long number = NUMBER.matcher(value).matches() ? Long.parseLong(value) : -1;
        if (number < least || number > most) {
            throw wrong("needs a whole number from " + least + " to " + most + " in '" + attribute + "'");
        }
        return number;
    }

    int integer(String attribute, int least, int most) {
        return (int) number(attribute, least, most);
    }

    long generation() {
        return number("generation", 1, MAX_NUMBER);
    }

    Instant interval() {
        return Instant.ofEpochSecond(number("interval", 0, MAX_SECOND));
    }

    Address address(String attribute) {
        String value = attribute(attribute);
        try {
            return new Address(value);
        } catch (VicinoException e) {
            throw wrong("needs an address of the form name@domain, of at most " + Address.MAX_LENGTH
                    + " characters, in '" + attribute + "'");
        }
    }

    Address buddy() {
        return address("buddy");
    }

    Bytes bytes(String attribute, int least, int most) {
        return decode(attribute(attribute), "'" + attribute + "'", least, most);
    }

    Bytes content(int least, int most) {
        return decode(text.toString(), "its content", least, most);
    }

    Refusal wrong(String what) {
        return new Refusal(Refusal.Condition.BAD_REQUEST, "<" + name + "> " + what + ".");
    }

    /** Writes this element, declaring the namespace on it. */
    public String toXml(String namespace) {
        StringBuilder xml = new StringBuilder();
        write(xml, " xmlns='" + namespace + "'");
        return xml.toString();
    }

    private void write(StringBuilder xml, String declaration) {
        xml.append('<').append(name).append(declaration);
        attributes.forEach((key, value) -> xml.append(' ')
                .append(key)
                .append("='")
                .append(Xml.escape(value))
                .append('\''));
        if (children.isEmpty() && text.isEmpty()) {
            xml.append("/>");
            return;
        }
        xml.append('>').append(text);
        children.forEach(child -> child.write(xml, ""));
        xml.append("</").append(name).append('>');
    }

    private String attribute(String attribute) {
        String value = attributes.get(attribute);
        if (value == null) {
            throw wrong("lacks the attribute '" + attribute + "'");
        }
        return value;
    }

    private Bytes decode(String base64, String where, int least, int most) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(withoutWhiteSpace(base64));
        } catch (IllegalArgumentException e) {
            throw wrong("needs base64 in " + where);
        }
        if (bytes.length < least || bytes.length > most) {
            String wanted = least == most ? "" + least : least + " to " + most;
            throw wrong("needs " + wanted + " bytes in " + where + ", not " + bytes.length);
        }
        return Bytes.of(bytes);
    }

    private static String withoutWhiteSpace(String base64) {
        return base64.replace(" ", "").replace("\n", "").replace("\r", "").replace("\t", "");
    }

    private static String base64(Bytes bytes) {
        return Base64.getEncoder().encodeToString(bytes.toArray());
    }
}
