package org.vicino.api;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * An XMPP account, {@code name@domain}, without a resource.
 *
 * @param text the address, folded to NFKC and lower case
 */
public record Address(String text) implements Comparable<Address> {
    /** The most characters in an address: two of them must fit in one database index. */
    public static final int MAX_LENGTH = 255;

    private static final Pattern FORM = Pattern.compile("[^\"&'/:<>@\\p{Z}\\p{C}]+@[^\"&'/<>@\\p{Z}\\p{C}]+");

    public Address {
        if (text.length() <= MAX_LENGTH) {
            text = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        }
        if (text.length() > MAX_LENGTH) {
            throw VicinoException.invalid("An address may have at most " + MAX_LENGTH + " characters.");
        }
        if (!FORM.matcher(text).matches()) {
            throw VicinoException.invalid("'" + text + "' is not an address of the form name@domain.");
        }
    }

    public static Address of(String text) {
        return new Address(text.strip());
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
