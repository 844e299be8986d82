package org.vicino.location.internal;

/** Pieces of messages. */
final class Words {
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    /** Quotes foreign text: cut short, and with nothing that a terminal would act on. */
    static String quote(String text) {
        String shown = text.codePoints()
                .limit(LONGEST_QUOTE)
                .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return '"' + shown + (text.length() > shown.length() ? "...\"" : "\"");
    }
}
