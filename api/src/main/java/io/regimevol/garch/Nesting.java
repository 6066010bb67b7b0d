package io.regimevol.garch;

import io.regimevol.Spec;
import io.regimevol.garch.GarchForm.Errors;
import io.regimevol.garch.GarchForm.Mean;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.estimate.NestedFits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The models that a GARCH model nests, one restriction at a time, and their maxima in its own parameters. Each of them
 * nests others in turn, so the restrictions are fewer where a search is slow.
 */
final class Nesting {
    /** Forms simpler than GARCH(1, 1) with a constant mean are fitted up to this length, where stray maxima abound. */
    private static final int SHORT_SAMPLE = 1500;

    /** A model with more lags is held against the one with this many, and not against each in between. */
    private static final int MOST_STEPPED_LAGS = 3;

    private final List<Series> series;
    private final Layout layout;
    private final NestedFits fits;
    private final List<Order> orders = new ArrayList<>();

    Nesting(List<Series> series, NestedFits fits) {
        this.series = series;
        this.fits = fits;
        layout = series.getFirst().layout;
        series.forEach(one -> orders.addAll(one.layout.orders));
    }

    List<double[]> maxima() {
        List<double[]> maxima = new ArrayList<>();
        for (GarchForm form : simplerForms()) {
            estimates(form, layout.regimes).map(this::padded).ifPresent(maxima::add);
        }
        if (layout.regimes > 1 && sameOrders()) {
            GarchForm form = layout.form.withOrders(orders.subList(0, 1));
            estimates(form, layout.regimes - 1).ifPresent(fewer -> maxima.add(withRegimeSplit(form, fewer)));
        }
        if (series.size() == 2) {
            uncorrelated().ifPresent(maxima::add);
        }
        return maxima;
    }

    private boolean sameOrders() {
        return Collections.frequency(orders, orders.getFirst()) == orders.size();
    }

    private List<GarchForm> simplerForms() {
        GarchForm form = layout.form;
        List<GarchForm> forms = new ArrayList<>();
        if (form.errors() == Errors.T) {
            forms.add(form.withErrors(Errors.NORMAL));
        }
        if (!sameOrders()) {
            forms.add(form.withOrder(
                    orders.stream().mapToInt(Order::variances).min().orElseThrow(),
                    orders.stream().mapToInt(Order::squares).min().orElseThrow()));
        }
        if (layout.regimes > 2) {
            return forms;
        }
        boolean brief = series.getFirst().returns.length <= SHORT_SAMPLE;
        if (form.leverage()) {
            forms.add(form.withLeverage(false));
        }
        if (form.mean() == Mean.AR1 || (form.mean() == Mean.CONSTANT && brief)) {
            forms.add(form.withMean(form.mean() == Mean.AR1 ? Mean.CONSTANT : Mean.ZERO));
        }
        if (sameOrders()) {
            addShorterLags(forms, brief ? 0 : 1);
        }
        return forms;
    }

    private void addShorterLags(List<GarchForm> forms, int fewest) {
        int variances = orders.getFirst().variances();
        int squares = orders.getFirst().squares();
        if (Math.max(variances, squares) > MOST_STEPPED_LAGS) {
            forms.add(layout.form.withOrder(
                    Math.min(variances, MOST_STEPPED_LAGS), Math.min(squares, MOST_STEPPED_LAGS)));
            return;
        }
        if (variances > fewest) {
            forms.add(layout.form.withOrder(variances - 1, squares));
        }
        if (squares > (variances > 0 ? 1 : fewest)) {
            forms.add(layout.form.withOrder(variances, squares - 1));
        }
    }

    private Spec<?> spec(GarchForm form, int regimes) {
        return series.size() == 2
                ? CcGarch.spec(form)
                : regimes == 1 ? Garch.spec(form) : RsGarch.spec(layout.variant, regimes, form);
    }

    private Layout layout(Spec<?> spec, GarchForm form, int regimes, int asset) {
        List<Order> all = Names.orders(form, regimes * spec.assets(), "regimes");
        return new Layout(
                spec.parameters(),
                form,
                regimes == 1 ? Variant.HAAS : layout.variant,
                all.subList(asset * regimes, (asset + 1) * regimes),
                Names.suffix(asset, spec.assets()));
    }

    private Optional<Map<String, Double>> estimates(GarchForm form, int regimes) {
        Spec<?> spec = spec(form, regimes);
        List<Series> smaller = new ArrayList<>();
        for (int asset = 0; asset < series.size(); asset++) {
            smaller.add(series.get(asset).in(layout(spec, form, regimes, asset)));
        }
        return fits.estimates(
                spec,
                regimes == 1
                        ? new PlainProblem(smaller)
                        : new SwitchingProblem(smaller.getFirst(), SwitchingProblem.Demand.NONE));
    }

    /** What a simpler form lacks is zero, but for the degrees of freedom of its normal errors. */
    private double[] padded(Map<String, Double> estimates) {
        double[] theta = new double[layout.names.size()];
        for (int i = 0; i < theta.length; i++) {
            theta[i] = estimates.getOrDefault(layout.names.get(i), i == layout.nu ? Series.MOST_NU : 0);
        }
        return theta;
    }

    /** Makes the last regime a twin of the commonest. A toss of a coin in each period chooses between the two. */
    private double[] withRegimeSplit(GarchForm form, Map<String, Double> estimates) {
        int fewer = layout.regimes - 1;
        Spec<?> spec = spec(form, fewer);
        Layout from = layout(spec, form, fewer, 0);
        double[] smaller = NestedFits.padded(estimates, spec.parameters());
        Start start = Start.of(from, smaller);
        int twin = 0;
        for (int i = 1; i < fewer; i++) {
            twin = start.probabilities[i] > start.probabilities[twin] ? i : twin;
        }
        double[] theta = padded(estimates);
        for (int i = 0; i <= fewer; i++) {
            int source = i == fewer ? twin : i;
            theta[layout.omega[i]] = smaller[from.omega[source]];
            for (int n = 0; n < layout.news; n++) {
                double alpha = Layout.read(smaller, from.alpha[n * fewer + source], 0);
                Layout.write(theta, layout.alpha[n * layout.regimes + i], alpha);
            }
            for (int lag = 0; lag < layout.varianceLags; lag++) {
                theta[layout.beta[lag * layout.regimes + i]] = smaller[from.beta[lag * fewer + source]];
            }
            for (int j = 0; j <= fewer; j++) {
                int target = j == fewer ? twin : j;
                double move = source == target
                        ? 1 - start.recursion.leaving(source)
                        : smaller[from.transition[source * fewer + target]];
                Layout.write(theta, layout.transition[i * layout.regimes + j], target == twin ? move / 2 : move);
            }
        }
        return theta;
    }

    /** Puts each series' own fit side by side. That is the pair with rho at 0, where the errors are normal. */
    private Optional<double[]> uncorrelated() {
        if (layout.form.errors() == Errors.T) {
            return Optional.empty();
        }
        double[] theta = new double[layout.names.size()];
        for (int asset = 0; asset < 2; asset++) {
            GarchForm form = layout.form.withOrders(orders.subList(asset, asset + 1));
            Spec<Garch> spec = Garch.spec(form);
            Series alone = series.get(asset).in(layout(spec, form, 1, 0));
            Optional<Map<String, Double>> estimates =
                    fits.ofSeries(asset).estimates(spec, new PlainProblem(List.of(alone)));
            if (estimates.isEmpty()) {
                return Optional.empty();
            }
            String suffix = Names.suffix(asset, 2);
            estimates.get().forEach((name, value) -> theta[layout.names.indexOf(name + suffix)] = value);
        }
        return Optional.of(theta);
    }
}
