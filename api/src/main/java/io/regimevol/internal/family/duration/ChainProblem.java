package io.regimevol.internal.family.duration;

import io.regimevol.internal.Seeds;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.kernel.duration.DurationChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** The search that the duration models share: spread starts, then hops that draw one regime afresh. */
public abstract class ChainProblem implements Problem {
    /** A deviation below this share of the data's is a collapse and no estimate. */
    protected static final double COLLAPSED = 1e-3;

    private static final int SHORT_SAMPLE = 250;
    private static final double RARE_VISITS = 10;
    private static final double WORK_BUDGET = 4e6;

    protected final int tau;
    private final int periods;

    protected ChainProblem(int tau, int periods) {
        this.tau = tau;
        this.periods = periods;
    }

    /** Returns the mean size of the values without their largest 1%, so that an outlier makes nothing look collapsed. */
    protected static double typicalSize(DoubleStream values) {
        double[] sizes = values.map(Math::abs).sorted().toArray();
        int kept = sizes.length - Math.ceilDiv(sizes.length, 100);
        // Where nearly all are zero, the few others are all there is to go by.
        return Arrays.stream(sizes, 0, sizes[kept - 1] > 0 ? kept : sizes.length)
                .average()
                .orElseThrow();
    }

    /** Returns a random start, in the data's unit. */
    protected abstract double[] draw(RandomGenerator random);

    /** Returns a maximum with part of one regime drawn afresh. */
    protected abstract double[] redraw(double[] theta, int regime, RandomGenerator random);

    @Override
    public final int observations() {
        return periods;
    }

    /** Many climbs where they are cheap, as the likelihood has many modes, and fewer on long samples and memories. */
    @Override
    public Effort effort() {
        int climbers = (int) Math.clamp(WORK_BUDGET / (periods * (2 + tau / 4.0)), 8, 48);
        return new Effort(climbers, climbers / 2, 400, false);
    }

    @Override
    public final List<double[]> starts() {
        RandomGenerator random = Seeds.stream(0, 0);
        List<double[]> starts = new ArrayList<>();
        for (int i = 0; i < 2 * effort().climbers(); i++) {
            starts.add(draw(random));
        }
        return starts;
    }

    @Override
    public final List<double[]> neighbours(double[] theta) {
        RandomGenerator random = Seeds.stream(0, 1);
        double[] ordered = canonical(theta);
        List<double[]> neighbours = new ArrayList<>();
        for (int i = 0; i < effort().hoppers(); i++) {
            neighbours.add(redraw(ordered, i % 2, random));
        }
        return neighbours;
    }

    /** Returns in how many of the sample's periods a regime is expected. */
    protected final double expectedVisits(DurationChain chain, int regime) {
        double share = 0;
        for (int i = regime; i < chain.states(); i += 2) {
            share += chain.ergodic(i);
        }
        return share * periods;
    }

    protected final double valueAt(double[] theta) {
        try (Likelihood likelihood = newLikelihood()) {
            return likelihood.value(theta, new double[periods]);
        }
    }

    /**
     * Returns the warnings about a sample that does not bear two regimes out.
     *
     * @param gain the log-likelihood over that of the same model with one regime
     * @param extraParameters how many parameters the second regime and the durations add
     */
    protected final List<String> regimeWarnings(DurationChain chain, double gain, int extraParameters) {
        List<String> warnings = new ArrayList<>();
        if (periods < SHORT_SAMPLE) {
            warnings.add(periods + " observations are few for a model with regimes, so the estimates are rough");
        }
        if (gain < 0.5 * extraParameters * Math.log(periods)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the data may have only one regime: the second adds %.1f to the log-likelihood, too little for its"
                            + " %d parameters by Schwarz's criterion",
                    gain,
                    extraParameters));
        }
        for (int regime = 0; regime < 2; regime++) {
            double visits = expectedVisits(chain, regime);
            if (visits < RARE_VISITS) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "one regime is expected in only %.1f of the %d periods, so its parameters rest on little",
                        visits,
                        periods));
            }
        }
        return warnings;
    }
}
