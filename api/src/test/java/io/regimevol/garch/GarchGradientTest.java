package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.garch.GarchForm.Errors;
import io.regimevol.garch.GarchForm.Mean;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.model.ParameterValues;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("backends")
class GarchGradientTest {
    private static final int PERIODS = 150;

    @ParameterizedTest
    @MethodSource("io.regimevol.garch.Examples#structures")
    void gradientsMatchDifferences(String structure) {
        Model model = Examples.model(structure, 1);
        GarchProblem problem =
                problem(model.spec(), Examples.model(structure, 2).simulate(PERIODS, 3));
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        assertGradient(problem.newLikelihood(), theta);

        double[] fixed = new double[theta.length];
        Arrays.setAll(fixed, i -> theta[i] == 0 ? 0 : Double.NaN);
        Chart chart = new Chart(problem, fixed);
        assertThat(chart.toTheta(chart.toPoint(theta))).containsExactly(theta, within(1e-15));
        assertGradient(chart.newLikelihood(), chart.toPoint(theta));
    }

    @ParameterizedTest
    @MethodSource("io.regimevol.garch.Examples#structures")
    void theLikelihoodIsTheFilters(String structure) {
        Model typed = Examples.model(structure, 4);
        Spec<?> spec = typed.spec();
        double[] theta = ParameterValues.toArray(spec, typed.parameters());
        Arrays.setAll(theta, i -> theta[i] == 0 ? 0.7 : theta[i]);
        double[][] sample = typed.simulate(PERIODS, 5);
        sample[0][100] = 300;
        double[] terms = new double[PERIODS];
        Likelihood likelihood = problem(spec, sample).newLikelihood();
        likelihood.value(theta, terms);
        Model model = spec.model(ParameterValues.toMap(spec, theta));
        assertThat(terms).containsExactly(model.filter(sample).logDensities(), within(1e-9));
    }

    private static void assertGradient(Likelihood likelihood, double[] theta) {
        double[] terms = new double[PERIODS];
        double[] gradient = new double[theta.length];
        double value = likelihood.gradient(theta, terms, gradient);
        assertThat(value).isFinite().isEqualTo(likelihood.value(theta, terms));
        for (int i = 0; i < theta.length; i++) {
            if (theta[i] != 0) {
                double step = 1e-5 * Math.abs(theta[i]);
                double[] moved = theta.clone();
                moved[i] = theta[i] + step;
                double up = likelihood.value(moved, terms);
                moved[i] = theta[i] - step;
                double slope = (up - likelihood.value(moved, terms)) / (2 * step);
                assertThat(gradient[i]).as("parameter %d", i).isCloseTo(slope, within(2e-6 * (1 + Math.abs(slope))));
            }
        }
    }

    static GarchProblem problem(Spec<?> spec, double[][] sample) {
        Map<String, String> options = spec.options();
        GarchForm form = GarchForm.defaults()
                .withMean(Mean.valueOf(options.get("mean").toUpperCase(Locale.ROOT)))
                .withErrors(Errors.valueOf(options.get("dist").toUpperCase(Locale.ROOT)))
                .withLeverage(Boolean.parseBoolean(options.get("leverage")))
                .withOrders(Arrays.stream(options.get("order").split(";", -1))
                        .map(order -> new Order(order.charAt(0) - '0', order.charAt(2) - '0'))
                        .toList());
        if (options.containsKey("variant")) {
            Variant variant = Variant.valueOf(options.get("variant").toUpperCase(Locale.ROOT));
            List<Order> orders = Names.orders(form, Integer.parseInt(options.get("regimes")), "regimes");
            return new SwitchingProblem(
                    new Series(new Layout(spec.parameters(), form, variant, orders, ""), sample[0]),
                    SwitchingProblem.Demand.NONE);
        }
        List<Order> orders = Names.orders(form, sample.length, "series");
        Series[] series = new Series[sample.length];
        Arrays.setAll(
                series,
                n -> new Series(
                        new Layout(
                                spec.parameters(),
                                form,
                                Variant.HAAS,
                                orders.subList(n, n + 1),
                                Names.suffix(n, sample.length)),
                        sample[n]));
        return new PlainProblem(List.of(series));
    }
}
