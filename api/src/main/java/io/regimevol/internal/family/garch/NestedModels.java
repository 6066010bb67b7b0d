package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.family.garch.GarchStructure.Order;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.internal.shock.ShockFamily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The models that a GARCH model nests, one restriction at a time, and their maxima in its own parameters. Each of them
 * nests others in turn, so the restrictions are fewer where a search is slow.
 */
final class NestedModels {
    /** Forms simpler than GARCH(1, 1) with a constant mean are fitted up to this length, where stray maxima abound. */
    private static final int SHORT_SAMPLE = 1500;

    /** A model with more lags is held against the one with this many, and not against each in between. */
    private static final int MOST_STEPPED_LAGS = 3;

    private final GarchStructure structure;
    private final NestedFits fits;
    private final List<Order> orders;

    NestedModels(GarchStructure structure, NestedFits fits) {
        this.structure = structure;
        this.fits = fits;
        orders = structure.orders();
    }

    List<double[]> maxima() {
        List<double[]> maxima =
                new ArrayList<>(PlainModel.maxima(fits, restrictions(), structure.shocks(), structure.parameters()));
        if (structure.regimes() > 1 && structure.hasOneOrder()) {
            GarchStructure fewer = structure.withRegimes(orders.subList(1, orders.size()));
            PlainModel.estimates(fits, fewer).ifPresent(estimates -> maxima.add(withRegimeSplit(fewer, estimates)));
        }
        if (structure.series() == 2 && structure.shocks().isNormal()) {
            uncorrelated().ifPresent(maxima::add);
        }
        return maxima;
    }

    List<GarchStructure> restrictions() {
        List<GarchStructure> simpler = new ArrayList<>();
        ShockFamily law = structure.shocks().simpler();
        if (law != null) {
            simpler.add(structure.with("dist", law));
        }
        if (!structure.hasOneOrder()) {
            simpler.add(withOrder(
                    orders.stream().mapToInt(Order::variances).min().orElseThrow(),
                    orders.stream().mapToInt(Order::squares).min().orElseThrow()));
        }
        if (structure.regimes() > 2) {
            return simpler;
        }
        boolean brief = fits.periods() <= SHORT_SAMPLE;
        if (structure.leverage()) {
            simpler.add(structure.with("leverage", false));
        }
        if (structure.mean() == MeanEquation.AR1 || (structure.mean() == MeanEquation.CONSTANT && brief)) {
            simpler.add(structure.with(
                    "mean", structure.mean() == MeanEquation.AR1 ? MeanEquation.CONSTANT : MeanEquation.ZERO));
        }
        if (structure.hasOneOrder()) {
            addShorterLags(simpler, brief ? 0 : 1);
        }
        return simpler;
    }

    private void addShorterLags(List<GarchStructure> simpler, int fewest) {
        int variances = orders.getFirst().variances();
        int squares = orders.getFirst().squares();
        if (Math.max(variances, squares) > MOST_STEPPED_LAGS) {
            simpler.add(withOrder(Math.min(variances, MOST_STEPPED_LAGS), Math.min(squares, MOST_STEPPED_LAGS)));
            return;
        }
        if (variances > fewest) {
            simpler.add(withOrder(variances - 1, squares));
        }
        if (squares > (variances > 0 ? 1 : fewest)) {
            simpler.add(withOrder(variances, squares - 1));
        }
    }

    private GarchStructure withOrder(int variances, int squares) {
        return structure.with("order", new Order(variances, squares));
    }

    private double[] padded(Map<String, Double> estimates) {
        return NestedFits.padded(structure.shocks().nesting(estimates), structure.parameters());
    }

    /** Makes the last regime a twin of the commonest. A toss of a coin in each period chooses between the two. */
    private double[] withRegimeSplit(GarchStructure simpler, Map<String, Double> estimates) {
        CoefficientIndex index = new CoefficientIndex(structure, 0);
        CoefficientIndex from = new CoefficientIndex(simpler, 0);
        int fewer = from.regimes;
        double[] smaller = NestedFits.padded(estimates, simpler.parameters());
        InitialState start = InitialState.of(from, smaller);
        int twin = 0;
        for (int i = 1; i < fewer; i++) {
            twin = start.probabilities[i] > start.probabilities[twin] ? i : twin;
        }
        double[] theta = padded(estimates);
        for (int i = 0; i <= fewer; i++) {
            int source = i == fewer ? twin : i;
            theta[index.omega[i]] = smaller[from.omega[source]];
            for (int n = 0; n < index.news; n++) {
                double alpha = CoefficientIndex.read(smaller, from.alpha[n * fewer + source], 0);
                CoefficientIndex.write(theta, index.alpha[n * index.regimes + i], alpha);
            }
            for (int lag = 0; lag < index.varianceLags; lag++) {
                theta[index.beta[lag * index.regimes + i]] = smaller[from.beta[lag * fewer + source]];
            }
            for (int j = 0; j <= fewer; j++) {
                int target = j == fewer ? twin : j;
                double move = source == target
                        ? 1 - start.recursion.leaving(source)
                        : smaller[from.transition[source * fewer + target]];
                CoefficientIndex.write(
                        theta, index.transition[i * index.regimes + j], target == twin ? move / 2 : move);
            }
        }
        return theta;
    }

    /** Puts each series' own fit side by side. That is the pair with rho at 0, where the errors are normal. */
    private Optional<double[]> uncorrelated() {
        Map<String, Double> both = new HashMap<>();
        for (int asset = 0; asset < 2; asset++) {
            Optional<Map<String, Double>> alone =
                    PlainModel.estimates(fits.ofSeries(asset), structure.withRegimes(orders.subList(asset, asset + 1)));
            if (alone.isEmpty()) {
                return Optional.empty();
            }
            String suffix = GarchStructure.suffix(asset, 2);
            alone.get().forEach((name, value) -> both.put(name + suffix, value));
        }
        return Optional.of(padded(both));
    }
}
