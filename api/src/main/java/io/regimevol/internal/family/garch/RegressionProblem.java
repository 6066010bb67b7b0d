package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.PlainModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fit of GARCH with regressors. Each regressor's own autoregression is set from its moments, and then held. */
final class RegressionProblem extends OneRegimeProblem {
    private static final double MOST_PERSISTENT = 0.999;

    private final RegressionStructure regression;
    private final double[][] columns;
    private final GarchSample sample;
    private final int[] b;
    private final int[] d;
    private final double[] means;
    private final double[] deviations;
    private final Map<String, Double> held = new HashMap<>();

    RegressionProblem(RegressionStructure regression, double[][] columns) {
        super(regression.garch(), new double[][] {columns[0]});
        this.regression = regression;
        this.columns = columns;
        sample = series.getFirst();
        b = regression.places("b");
        d = regression.places("d");
        means = new double[b.length];
        deviations = new double[b.length];
        for (int n = 0; n < b.length; n++) {
            measure(n);
        }
    }

    private void measure(int n) {
        double mean = Arrays.stream(columns[n + 1]).average().orElseThrow();
        double[] centred = Vectors.map(columns[n + 1], x -> x - mean);
        double[] earlier = Arrays.copyOf(centred, centred.length - 1);
        double spread = Arrays.stream(earlier).max().orElseThrow()
                - Arrays.stream(earlier).min().orElseThrow();
        if (spread <= 1e-9 * Math.abs(mean)) {
            throw new BadInputException("regressor " + (n + 1) + " is constant, so its effect cannot be estimated");
        }
        means[n] = mean;
        deviations[n] = Samples.scale(centred);
        Checks.positive("the standard deviation of regressor " + (n + 1), deviations[n]);
        double phi = Samples.correlation(earlier, Arrays.copyOfRange(centred, 1, centred.length));
        double least = d[n] == CoefficientIndex.ABSENT ? -MOST_PERSISTENT : 0;
        held.put("x_mean_" + (n + 1), mean);
        held.put("x_phi_" + (n + 1), Math.clamp(phi, least, MOST_PERSISTENT));
        held.put("x_sd_" + (n + 1), deviations[n]);
    }

    @Override
    public Map<String, Double> held() {
        return held;
    }

    @Override
    public List<Coordinate> coordinates() {
        List<Coordinate> all = super.coordinates();
        all.addAll(Collections.nCopies(regression.parameters().size() - parameters, Coordinate.linear(1)));
        for (int n = 0; n < b.length; n++) {
            double size = Math.hypot(means[n], deviations[n]);
            set(all, Coordinate.linear(0.2 * Math.sqrt(sample.trimmedVariance) / size), b[n]);
            set(all, Coordinate.linear(0.05 * sample.trimmedVariance / size, 0, Double.POSITIVE_INFINITY), d[n]);
        }
        return all;
    }

    /** The search moves the mean at the regressors' means, so that their origins do not matter. */
    @Override
    public Problem reparameterised(double[] fixed) {
        Reparameterisation search = new Reparameterisation(this, fixed);
        if (search.free(sample.index.mu)) {
            double[] weights = new double[fixed.length];
            for (int n = 0; n < b.length; n++) {
                CoefficientIndex.write(weights, b[n], means[n]);
                set(
                        search.coordinates(),
                        Coordinate.linear(0.2 * Math.sqrt(sample.trimmedVariance) / deviations[n]),
                        b[n]);
            }
            search.offset(sample.index.mu, weights);
        }
        return search;
    }

    @Override
    public Likelihood newLikelihood() {
        return new RegressionLikelihood(regression, columns);
    }

    /** The plain model's starts, with half of omega handed to the regressors of the variance. */
    @Override
    public List<double[]> starts() {
        int size = regression.parameters().size();
        int omega = sample.index.omega[0];
        List<double[]> starts = new ArrayList<>();
        for (double[] plain : super.starts()) {
            double[] theta = Arrays.copyOf(plain, size);
            double share = 0.5 * plain[omega] / d.length;
            for (int n = 0; n < d.length; n++) {
                if (d[n] != CoefficientIndex.ABSENT) {
                    theta[d[n]] = share / means[n];
                    theta[omega] -= share;
                }
            }
            starts.add(theta);
        }
        return starts;
    }

    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        List<RegressionStructure> restricted = new NestedModels(structure, fits)
                .restrictions().stream()
                        .map(simpler -> new RegressionStructure(simpler, regression.roles()))
                        .toList();
        List<Parameter> all = regression.parameters();
        List<double[]> maxima = new ArrayList<>(
                PlainModel.maxima(fits.withoutRegressors(), List.of(structure), structure.shocks(), all));
        maxima.addAll(PlainModel.maxima(fits, restricted, structure.shocks(), all));
        return maxima;
    }

    @Override
    public boolean hasKinks(int parameter) {
        return super.hasKinks(parameter)
                || (structure.shocks().hasCusp() && Arrays.stream(b).anyMatch(place -> place == parameter));
    }

    private RegressionLikelihood evaluatedAt(double[] theta) {
        RegressionLikelihood likelihood = new RegressionLikelihood(regression, columns);
        likelihood.value(theta, new double[observations()]);
        return likelihood;
    }

    @Override
    double presample(GarchSample one, double[] theta) {
        return evaluatedAt(theta).presample;
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        return sample.collapse(evaluatedAt(theta).variances);
    }
}
