package org.vicino.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;

/** Reads the date of a time. A failure's message is the rest of a sentence that starts with the value. */
final class Dates {
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.:](\\d\\d?)[-/.:](\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
    private static final String WEEKDAY = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? +)?";
    private static final String DAY = "(?<day>\\d\\d?)(?:ST|ND|RD|TH)?[-/., ]+";
    private static final String MONTH = "(?<month>[A-Z]{3,9})[-/., ]+";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final Pattern DAY_THEN_NAME = Pattern.compile(WEEKDAY + DAY + MONTH + YEAR);
    private static final Pattern NAME_THEN_DAY = Pattern.compile(WEEKDAY + MONTH + DAY + YEAR);

    private Dates() {}

    /** @throws DateTimeException if there is no such day */
    static LocalDate parse(String text, TimeHints hints) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            return yearLast(date, hints);
        }
        date.reset(text.toUpperCase(Locale.ROOT));
        if (date.usePattern(DAY_THEN_NAME).matches()
                || date.usePattern(NAME_THEN_DAY).matches()) {
            return LocalDate.of(
                    year(date.group("year")), month(date.group("month")), Integer.parseInt(date.group("day")));
        }
        throw Times.notATime();
    }

    private static LocalDate yearLast(Matcher date, TimeHints hints) {
        int first = number(date, 1);
        int second = number(date, 3);
        DateOrder order = hints.order() == null ? evidentOrder(date, hints) : hints.order();
        int month = order == DateOrder.DMY ? second : first;
        int day = order == DateOrder.DMY ? first : second;
        if (month > 12 && day <= 12) {
            throw VicinoException.invalid("does not fit the order "
                    + order.name().toLowerCase(Locale.ROOT) + ". Write the date like 2024-02-01" + hints.orGiveOrder());
        }
        return LocalDate.of(year(date.group(4)), month, day);
    }

    /** Dates with dots start with the day by custom. A short year proves nothing, since it could be at either end. */
    private static DateOrder evidentOrder(Matcher date, TimeHints hints) {
        int first = number(date, 1);
        int second = number(date, 3);
        if (date.group(4).length() == 4) {
            if (second > 12) {
                return DateOrder.MDY;
            }
            if (first > 12 || first == second || date.group(2).equals(".")) {
                return DateOrder.DMY;
            }
        }
        throw VicinoException.invalid(
                "does not show which number is the day and which the month. Write the date like 2024-02-01"
                        + hints.orGiveOrder());
    }

    private static Month month(String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name)) {
                return month;
            }
        }
        throw Times.notATime();
    }

    /** Two digits stand for 1970 to 2069. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : 1970 + (year + 30) % 100;
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
