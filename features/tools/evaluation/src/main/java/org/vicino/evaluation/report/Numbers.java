package org.vicino.evaluation.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Measurement;

/** Writes numbers the same way in every locale. */
final class Numbers {
    private Numbers() {}

    /** For a program: six digits, with no exponent. */
    static String plain(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    /** For a reader: three digits, or all that come before the point. */
    static String brief(double value) {
        return value >= 100
                ? String.format(Locale.ROOT, "%,.0f", value)
                : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    static String of(Measurement row) {
        return row.measure().isShare()
                ? fixed(row.value(), row.measure() == Measure.ACCURACY ? 4 : 3)
                : brief(row.value());
    }

    static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }
}
