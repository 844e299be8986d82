package org.vicino.text;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.function.Function;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;

/** Reads values that stand outside a table, in all the spellings that a {@link Row} accepts. */
public final class Values {
    private Values() {}

    /** A date with a time of day, or a count since 1970 whose length shows its unit. */
    public static Instant time(String text, TimeHints hints) {
        return read(text, value -> Times.parse(value, "", hints));
    }

    public static Position position(String latitude, String longitude) {
        return new Position(
                read(latitude, value -> Numbers.degrees(value, "NS")),
                read(longitude, value -> Numbers.degrees(value, "EW")));
    }

    /** A number as a program writes it, or else NaN. */
    public static double number(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Quotes foreign text for a message: cut short, and with nothing that a terminal would act on. */
    public static String quote(String text) {
        return Cells.quote(text);
    }

    private static <T> T read(String text, Function<String, T> parser) {
        String value = Cells.trim(text);
        try {
            return parser.apply(value);
        } catch (VicinoException e) {
            throw VicinoException.invalid(quote(value) + " " + e.getMessage());
        }
    }
}
