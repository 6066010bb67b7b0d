package io.regimevol.live;

import io.regimevol.Forecast;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Units;
import io.regimevol.sampling.Countdown;
import java.util.Arrays;

/** Writes one asset's price law at each expiry into a snapshot. */
final class ExpiryLaws {
    private final Countdown[] countdowns;
    private final double[] values = new double[PriceLaw.VALUES];
    private final Pricer pricer;
    private final double longest;

    ExpiryLaws(Forecast forecast, LiveSettings settings) {
        LiveSettings.Values chosen = settings.values;
        countdowns = chosen.outlook.expiries().stream().map(settings::countdown).toArray(Countdown[]::new);
        double[] periods = Arrays.stream(countdowns)
                .mapToDouble(countdown -> Math.max(1, countdown.periodsLeft(chosen.pricedFrom)))
                .toArray();
        longest = Math.ceil(Arrays.stream(periods).max().orElseThrow());
        // The countdowns give the years, so the periods in a year are never used.
        pricer = Pricer.of(forecast, new Units(settings.plan.returnScale(), 1), periods);
    }

    void describe(Snapshot into, int asset) {
        for (int i = 0; i < countdowns.length; i++) {
            int start = into.outlookOf(asset) + into.outlook.lawAt(i);
            double periods = into.sequence() == 0 ? 0 : countdowns[i].periodsLeft(into.time());
            if (periods >= 1e-12 && periods <= longest) {
                pricer.law(periods, countdowns[i].yearsLeft(into.time())).copyTo(values);
                System.arraycopy(values, 0, into.words, start, values.length);
            } else {
                Arrays.fill(into.words, start, start + values.length, Double.NaN);
            }
        }
    }

    void warmUp() {
        pricer.warmUp();
    }
}
