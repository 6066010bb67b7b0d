package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.horizon.VarianceLaw;
import io.regimevol.internal.horizon.VarianceTable;
import io.regimevol.internal.model.WarmUp;
import io.regimevol.sampling.Countdown;
import java.util.TreeSet;

/**
 * Exact prices on the tick path. It is built once for a forecast and its expiries, and then follows the filter.
 *
 * <pre>{@code
 * Pricer pricer = Pricer.of(filter, Units.percent(252), 21);
 * filter.update(r);
 * Smile smile = pricer.law(20.4).smile(spot, domesticRate, foreignRate);
 * }</pre>
 *
 * <p>It shares the filter's rules on threads, and only building and warming it allocate. Any time up to the last expiry
 * can be priced. The law is exact at each whole period up to 64 and on both sides of each expiry; between those it is
 * interpolated, in steps of at most a period or a 32nd of the time.
 */
public final class Pricer {
    private static final int KNOTS_PER_SPAN = 32;

    /** Prices are then good to about 1e-9 of the spot. More digits would slow every tick. */
    private static final double TOLERANCE = 1e-10;

    private final VarianceTable table;
    private final Units units;
    private final double longest;
    private final VarianceLaw variance;
    private final PriceLaw law;

    private Pricer(VarianceTable table, Units units, double longest) {
        this.table = table;
        this.units = units;
        this.longest = longest;
        variance = table.newLaw();
        law = new PriceLaw(new ExactPrice(variance));
    }

    /**
     * Builds a pricer for 1 to 64 expiries, given in the model's periods from now.
     *
     * @throws BadInputException where {@link PriceLaw#exact} would, with over 65,536 states, or if the tables would take
     *     more than about 500 MB
     */
    public static Pricer of(Forecast forecast, Units units, double... expiries) {
        Checks.range("the number of expiries", expiries.length, 1, 64);
        TreeSet<Integer> knots = new TreeSet<>();
        for (double expiry : expiries) {
            checkPeriods(expiry, Forecast.MAX_HORIZON);
            knots.add(Math.max(1, (int) expiry));
            knots.add((int) Math.ceil(expiry));
        }
        int longest = knots.last();
        for (int knot = 1; knot < longest; knot += Math.max(1, knot / KNOTS_PER_SPAN)) {
            knots.add(knot);
        }
        VarianceChain chain = VarianceChain.require(forecast, longest).withoutMean();
        int[] horizons = knots.stream().mapToInt(Integer::intValue).toArray();
        return new Pricer(new VarianceTable(chain, TOLERANCE, horizons), units, longest);
    }

    /** Returns the law so many periods from the filter's present state, in the same object each time. */
    public PriceLaw law(double periods) {
        return law(periods, units.years(periods));
    }

    /** Does the same where interest and yearly volatilities run on another clock than the model, such as the calendar's. */
    public PriceLaw law(double periods, double years) {
        checkPeriods(periods, longest);
        double checked = PriceLaw.checkedYears(years);
        table.read(periods, variance);
        return law.inUnits(units, checked);
    }

    /** Does the same for an expiry that is a time. {@code now} is in nanoseconds since 1970. */
    public PriceLaw law(Countdown expiry, long now) {
        return law(expiry.periodsLeft(now), expiry.yearsLeft(now));
    }

    /**
     * Gets the JVM to compile the laws, prices, Greeks and quotes, as {@link io.regimevol.Filter#warmUp()} does the
     * updates. Neither the filter nor the last law is touched. The first call takes seconds.
     */
    public void warmUp() {
        WarmUp.report("the pricer", WarmUp.of("pricer", new ScratchPrices(new Pricer(table, units, longest), longest)));
    }

    private static void checkPeriods(double periods, double most) {
        if (!(periods >= 1e-12 && periods <= most)) {
            throw new BadInputException("the periods to expiry must be from 1e-12 to " + most + ", not " + periods);
        }
    }
}
