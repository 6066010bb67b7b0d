package io.regimevol.internal.family.realized;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.kernel.math.Gaussian;
import java.util.Arrays;

/** The filter of {@code har}. Until it has 22 periods, their mean stands for the earlier ones, and it scores nothing. */
public class HarFilter extends RealizedVarianceFilter {
    private final HarEquation equation;
    private final double[] corrections;
    private final double[] lags = new double[HarEquation.LAGS];
    private final double[] expected = new double[HarEquation.LAGS];
    private final LognormalVariance lognormal;
    private final NormalMixture mixture = new NormalMixture(LognormalVariance.NODES);
    private int seen;

    public HarFilter(Model model, Dynamics dynamics) {
        super(model, ((HarEquation) dynamics).logs);
        equation = (HarEquation) dynamics;
        corrections = equation.corrections();
        lognormal = new LognormalVariance(equation.logs ? equation.lambda : 0);
        Arrays.fill(lags, equation.toVariance(equation.mu));
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        double realized = row[0] / periods;
        checkMeasure(realized);
        double value = equation.toScale(realized);
        double z = Math.min(Math.abs(value - equation.next(lags)) / equation.lambda, 1e150);
        HarEquation.push(lags, realized);
        if (seen < HarEquation.LAGS) {
            double sum = 0;
            for (int lag = 0; lag <= seen; lag++) {
                sum += lags[lag];
            }
            seen++;
            Arrays.fill(lags, seen, lags.length, sum / seen);
            return 0;
        }
        return -Gaussian.LOG_SQRT_TWO_PI
                - Math.log(equation.lambda * periods)
                - 0.5 * z * z
                - (equation.logs ? value : 0);
    }

    @Override
    protected void skip() {
        HarEquation.push(lags, nextRealizedVariance(1));
    }

    @Override
    protected void restart() {
        Arrays.fill(lags, equation.toVariance(equation.mu));
        seen = 0;
    }

    @Override
    protected double[] exportState() {
        double[] values = Arrays.copyOf(lags, lags.length + 1);
        values[lags.length] = seen;
        return values;
    }

    @Override
    protected void importState(double[] values) {
        System.arraycopy(values, 0, lags, 0, lags.length);
        seen = (int) values[lags.length];
    }

    @Override
    double nextRealizedVariance(int horizon) {
        if (horizon == 1) {
            requireOpen();
            System.arraycopy(lags, 0, expected, 0, lags.length);
        }
        HarEquation.push(
                expected,
                equation.toVariance(equation.next(expected) + corrections[Math.min(horizon, corrections.length) - 1]));
        return expected[0];
    }

    @Override
    public double standardizedError(double realizedVariance) {
        requireOpen();
        return seen < HarEquation.LAGS
                ? 0
                : (equation.toScale(realizedVariance) - equation.next(lags)) / equation.lambda;
    }

    @Override
    Law valueLaw() {
        requireOpen();
        mixture.clear();
        mixture.add(1, equation.next(lags), equation.lambda);
        return mixture;
    }

    @Override
    public double shockVariance(int horizon) {
        return equation.positive(nextRealizedVariance(horizon));
    }

    @Override
    public Law law() {
        mixture.clear();
        lognormal.addTo(mixture, 1, variance(1));
        return mixture;
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        HarEquation frozen = equation;
        double[] origin = lags.clone();
        return (horizon, random) -> {
            Checks.horizon(horizon);
            double[] path = origin.clone();
            double sum = 0;
            for (int h = 0; h < horizon; h++) {
                double forecast = frozen.logs ? 0 : frozen.next(path);
                double realized = frozen.draw(path, random);
                sum += frozen.logs ? realized : forecast;
            }
            return PathSampler.Path.normal(0, frozen.positive(sum));
        };
    }
}
