package org.vicino.api;

import java.net.IDN;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An XMPP account, {@code name@domain}, without a resource.
 *
 * @param text the address, folded to NFKC and lower case
 */
public record Address(String text) implements Comparable<Address> {
    /** The most characters in an address: two of them must fit in one database index. */
    public static final int MAX_LENGTH = 255;

    private static final Pattern FORM = Pattern.compile("[^\"&'/:<>@\\p{Z}\\p{C}]+@[^\"&'/<>@\\p{Z}\\p{C}]+");

    /** What follows two slashes is the account that opens the link, and not the one that it names. */
    private static final Pattern URI = Pattern.compile("(?is)<?xmpp:(?://[^/]*/)?([^/?#>]*)(?:[/?#].*|>)?");

    public Address {
        // A request handles some hundred addresses, and nearly all are plain.
        text = isPlain(text) ? text : folded(text);
    }

    private static String folded(String typed) {
        String text = typed.length() > MAX_LENGTH
                ? typed
                : Normalizer.normalize(typed, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        if (text.length() > MAX_LENGTH) {
            throw VicinoException.invalid("An address may have at most " + MAX_LENGTH + " characters.");
        }
        if (!FORM.matcher(text).matches()) {
            throw VicinoException.invalid("'" + text + "' is not an address of the form name@domain.");
        }
        return text;
    }

    /** Whether it has only the commonest characters, and {@link #folded} would return it as it is. */
    private static boolean isPlain(String text) {
        int at = text.indexOf('@');
        if (at < 1 || at == text.length() - 1 || text.length() > MAX_LENGTH) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (i != at && (c < 'a' || c > 'z') && (c < '0' || c > '9') && c != '.' && c != '-' && c != '_') {
                return false;
            }
        }
        return true;
    }

    public static Address of(String text) {
        return new Address(text.strip());
    }

    /**
     * Reads an address that the user typed, and folds it as servers do (nodeprep, RFC 6122): {@code weiß} is {@code
     * weiss}. It may be a plain {@code xmpp:} URI (RFC 5122), whose resource and query are ignored.
     *
     * @param domain is added if the text has none
     * @param known addresses that are taken as they are, since they may have been stored without that folding
     */
    public static Address typed(String text, String domain, Collection<Address> known) {
        Matcher uri = URI.matcher(text.strip());
        String whole = uri.matches() ? target(uri) : text.contains("@") ? text.strip() : text.strip() + "@" + domain;
        Address folded = of(whole.codePoints()
                .mapToObj(Address::prepared)
                .collect(Collectors.joining())
                .replaceFirst("\\.$", ""));
        String exact = Normalizer.normalize(whole, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Address found = known.stream()
                .filter(address -> address.text.equals(exact))
                .findFirst()
                .orElse(folded);
        if (found.name().equals("*") && !known.contains(found)) {
            throw VicinoException.invalid("'*' is not a wildcard here. Name each buddy.");
        }
        return found;
    }

    private static String target(Matcher uri) {
        try {
            return URLDecoder.decode(uri.group(1).replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw VicinoException.invalid("The link has a stray %. Copy all of it again.");
        }
    }

    /** Nodeprep maps characters as the nameprep of domain names does. The digit keeps the label from being empty. */
    private static String prepared(int codePoint) {
        String character = new String(Character.toChars(codePoint));
        try {
            return codePoint < 0x80
                    ? character
                    : IDN.toUnicode(IDN.toASCII("0" + character, IDN.ALLOW_UNASSIGNED), IDN.ALLOW_UNASSIGNED)
                            .substring(1);
        } catch (IllegalArgumentException rightToLeftOrProhibited) {
            return character;
        }
    }

    public String name() {
        return text.substring(0, text.indexOf('@'));
    }

    public String domain() {
        return text.substring(text.indexOf('@') + 1);
    }

    @Override
    public int compareTo(Address other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
