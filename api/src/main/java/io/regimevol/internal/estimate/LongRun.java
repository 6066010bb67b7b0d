package io.regimevol.internal.estimate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * A model's long-run variance that is far from the sample's.
 *
 * @param asset the series, from 0
 * @param ratio the model's variance over the sample's
 * @param credible whether the ratio is only worth a warning, and no reason to look for another maximum
 */
public record LongRun(int asset, double ratio, boolean credible) {
    /** Returns words such as "12 times the sample's". */
    String inWords() {
        String times = ratio > 1e-6 && ratio < 1e9
                ? new BigDecimal(ratio, new MathContext(2)).toPlainString()
                : String.format(Locale.ROOT, "%.1e", ratio);
        return times + " times the sample's";
    }
}
