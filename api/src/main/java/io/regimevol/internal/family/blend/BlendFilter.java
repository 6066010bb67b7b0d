package io.regimevol.internal.family.blend;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.model.OneAssetFilter;
import io.regimevol.internal.model.PooledForecast;
import io.regimevol.internal.model.TwoColumnFilter;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.MixtureSampler;
import java.util.Arrays;
import java.util.List;

/** Runs every member's filter, and mixes their forecasts. Its log densities are those of the return alone. */
abstract class BlendFilter extends AbstractFilter implements OneAssetFilter, PooledForecast {
    private final AbstractFilter[] members;
    private final LawForecast[] forecasts;
    private final double[][] states;
    private final PooledLaw law;
    private final double[] single = new double[1];

    private final boolean hasMeasure;
    private double[] memberVariances = {};
    private double[] memberSums = {};

    private BlendFilter(Model model, List<Model> models) {
        super(model);

        members = models.stream()
                .map(member -> (AbstractFilter) member.newFilter())
                .toArray(AbstractFilter[]::new);
        forecasts = Arrays.stream(members)
                .map(member -> (LawForecast) member.forecast())
                .toArray(LawForecast[]::new);
        states = models.stream()
                .map(member -> new double[member.stateNames().size()])
                .toArray(double[][]::new);
        law = new PooledLaw(members.length);
        hasMeasure = model.spec().columns() > 1;
    }

    @Override
    protected final double stepRow(double periods, double[] row) {
        double value = row[row.length - 1];
        single[0] = value;
        // What any member would refuse is refused before the first of them has moved.
        if (periods != 1) {
            Checks.observation(2 * value / Math.sqrt(periods));
        }
        checkMeasure(row[0] / periods);
        double sum = Double.NEGATIVE_INFINITY;
        boolean conditional = false;
        for (int m = 0; m < members.length; m++) {
            double logDensity;
            if (hasMeasure && members[m].model().spec().columns() > 1) {
                logDensity = forecasts[m].logDensity(value / Math.sqrt(periods)) - 0.5 * Math.log(periods);
                members[m].observeOver(periods, row);
            } else {
                logDensity = members[m].observeOver(periods, single);
                conditional |= logDensity == 0;
            }
            sum = PooledLaw.logSum(sum, logDensity);
        }
        return conditional ? 0 : sum - Math.log(members.length);
    }

    @Override
    public final void checkMeasure(double measure) {
        for (int m = 0; hasMeasure && m < members.length; m++) {
            members[m].checkMeasure(measure);
        }
    }

    @Override
    protected final void checkSample(double[][] sample) {
        Arrays.stream(sample[0]).forEach(this::checkMeasure);
    }

    @Override
    protected final void skip() {
        for (Filter member : members) {
            member.advance();
        }
    }

    @Override
    protected final void restart() {
        for (Filter member : members) {
            member.reset();
        }
    }

    @Override
    protected final double[] exportState() {
        return Arrays.stream(members)
                .flatMapToDouble(member -> Arrays.stream(member.state().valuesFor(member.model())))
                .toArray();
    }

    @Override
    protected final void importState(double[] values) {
        int first = 0;
        for (AbstractFilter member : members) {
            int end = first + member.state().valuesFor(member.model()).length;
            member.load(Arrays.copyOfRange(values, first, end), 0, 0);
            first = end;
        }
    }

    @Override
    protected final void describeState(boolean predicted, double[] into) {
        for (int m = 0, at = 0; m < members.length; at += states[m++].length) {
            if (predicted) {
                members[m].predictedState(states[m]);
            } else {
                members[m].filteredState(states[m]);
            }
            System.arraycopy(states[m], 0, into, at, states[m].length);
        }
    }

    @Override
    protected final List<Filter> parts() {
        return List.of(members);
    }

    @Override
    public final Law law() {
        for (int m = 0; m < members.length; m++) {
            law.members[m] = forecasts[m].law();
        }
        return law;
    }

    @Override
    public final double mean() {
        return cumulativeMean(1);
    }

    @Override
    public final double cumulativeMean(int horizon) {
        double sum = 0;
        for (Forecast member : forecasts) {
            sum += member.cumulativeMean(horizon);
        }
        return sum / members.length;
    }

    @Override
    public final double variance(int horizon) {
        double sum = 0;
        for (Forecast member : forecasts) {
            sum += member.variance(horizon);
        }
        return sum / members.length + varianceOfMeans(horizon - 1, horizon);
    }

    @Override
    public final double cumulativeVariance(int horizon) {
        double sum = 0;
        for (Forecast member : forecasts) {
            sum += member.cumulativeVariance(horizon);
        }
        return sum / members.length + varianceOfMeans(0, horizon);
    }

    /** Returns what the members' disagreement about the mean of some periods' sum adds to its variance. */
    private double varianceOfMeans(int after, int through) {
        double sum = 0;
        double squares = 0;
        for (Forecast member : forecasts) {
            double mean = member.cumulativeMean(through) - (after == 0 ? 0 : member.cumulativeMean(after));
            sum += mean / members.length;
            squares += mean * mean / members.length;
        }
        return Math.max(0, squares - sum * sum);
    }

    /** It allocates where the length differs from the last call's. */
    @Override
    public final void termStructure(double[] variance, double[] cumulativeVariance) {
        int horizon = Checks.termStructure(variance, cumulativeVariance);
        if (memberVariances.length != horizon) {
            memberVariances = new double[horizon];
            memberSums = new double[horizon];
        }
        for (int h = 0; h < horizon; h++) {
            variance[h] = varianceOfMeans(h, h + 1);
            cumulativeVariance[h] = varianceOfMeans(0, h + 1);
        }
        for (Forecast member : forecasts) {
            member.termStructure(memberVariances, memberSums);
            Vectors.addMultiple(variance, 1.0 / members.length, memberVariances);
            Vectors.addMultiple(cumulativeVariance, 1.0 / members.length, memberSums);
        }
    }

    @Override
    public final List<Forecast> pooled() {
        return List.of(forecasts);
    }

    @Override
    public final boolean simulated(int horizon) {
        boolean any = false;
        for (Forecast member : forecasts) {
            any |= member.simulated(horizon);
        }
        return any;
    }

    @Override
    public final boolean usesStandIn(int horizon) {
        boolean any = false;
        for (Forecast member : forecasts) {
            any |= member.usesStandIn(horizon);
        }
        return any;
    }

    @Override
    public final PathSampler paths() {
        return new MixtureSampler(Arrays.stream(forecasts).map(Forecast::paths).toList());
    }

    static final class OfReturns extends BlendFilter implements UnivariateFilter {
        OfReturns(Model model, List<Model> members) {
            super(model, members);
        }

        @Override
        public double update(double value) {
            return updateOver(1, value);
        }

        @Override
        public double updateOver(double periods, double value) {
            return observeValues(periods, value, value);
        }
    }

    static final class WithMeasure extends BlendFilter implements TwoColumnFilter {
        WithMeasure(Model model, List<Model> members) {
            super(model, members);
        }
    }
}
