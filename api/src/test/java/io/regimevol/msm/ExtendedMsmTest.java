package io.regimevol.msm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filtered;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.ModelEntry;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.multifractal.CascadeLikelihood;
import io.regimevol.internal.family.multifractal.CascadeStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options beyond the paper, against a dense filter written from the manual's formulas. */
@Tag("backends")
class ExtendedMsmTest {
    private static final Map<String, Double> VALUES = Map.ofEntries(
            Map.entry("m0", 1.4),
            Map.entry("sigma", 0.8),
            Map.entry("b", 3.0),
            Map.entry("gamma", 0.3),
            Map.entry("nu", 6.0),
            Map.entry("skew", -0.2),
            Map.entry("shape", 1.4),
            Map.entry("leverage", 0.12),
            Map.entry("decay", 0.9),
            Map.entry("measure_scale", 0.75),
            Map.entry("measure_shape", 3.0),
            Map.entry("tick", 0.2),
            Map.entry("level", 0.5),
            Map.entry("memory", 3000.0),
            Map.entry("own_m0", 1.2),
            Map.entry("m0_1", 1.4),
            Map.entry("m0_2", 1.3),
            Map.entry("sigma_1", 0.7),
            Map.entry("sigma_2", 1.1),
            Map.entry("rho", 0.5),
            Map.entry("lambda", 0.4),
            Map.entry("rho_m", 0.8));

    static Model model(String text) {
        ModelEntry entry = ModelEntry.parseList(text).getFirst();
        Spec<?> spec = Models.spec(entry.name(), entry.options());
        return spec.model(
                spec.parameters().stream().map(Parameter::name).collect(Collectors.toMap(name -> name, VALUES::get)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dist=t",
                "leverage=true",
                "tick=true",
                "drift=true",
                "observe=range",
                "dist=t:leverage=true:tick=true:drift=true",
                "observe=realized:leverage=true:drift=true:dist=t"
            })
    void equalsADenseFilter(String options) {
        int k = 6;
        Model model = model("msm:k=" + k + ":" + options);
        double[][] sample = model.simulate(80, 1);
        double[] returns = sample[sample.length - 1];
        returns[40] = -25;
        sample[0][20] = 0;
        Map<String, Double> p = model.parameters();
        double[] law = new double[1 << k];
        Arrays.fill(law, 1.0 / law.length);
        double[] variances = Vectors.generate(
                law.length,
                state -> 0.64 * Math.pow(1.4, Integer.bitCount(state)) * Math.pow(0.6, k - Integer.bitCount(state)));
        double x = 0;
        double squares = 0;
        double level = 1;
        Filtered filtered = model.filter(sample);
        for (int t = 0; t < returns.length; t++) {
            double factor = Math.exp(x) * level * level;
            double[] next = new double[law.length];
            for (int to = 0; to < law.length; to++) {
                for (int from = 0; from < law.length; from++) {
                    next[to] += law[from] * transition(k, from ^ to);
                }
            }
            assertThat(filtered.variance(0)[t])
                    .isCloseTo(factor * Vectors.dot(next, variances), withinPercentage(1e-8));
            for (int state = 0; state < law.length; state++) {
                next[state] *= density(p, factor * variances[state], sample.length > 1 ? sample[0][t] : 0, returns[t]);
            }
            double total = Vectors.sum(next);
            assertThat(filtered.logDensities()[t]).isCloseTo(Math.log(total), within(1e-9));
            Arrays.setAll(law, state -> next[state] / total);
            squares = 0.94 * squares + 0.06 * returns[t] * returns[t];
            double shock =
                    squares == 0 ? 0 : Math.clamp(returns[t] / Math.sqrt(squares / (1 - Math.pow(0.94, t + 1))), -4, 4);
            x = 0.9 * x - p.getOrDefault("leverage", 0.0) * shock;
            level += p.containsKey("level") ? (Math.abs(returns[t]) / 0.5 - level) / 3000 : 0;
        }
    }

    private static double transition(int k, int flips) {
        double probability = 1;
        for (int i = 0; i < k; i++) {
            double flip = (1 - Math.pow(0.7, Math.pow(3, i + 1 - k))) / 2;
            probability *= (flips >> i & 1) == 1 ? flip : 1 - flip;
        }
        return probability;
    }

    private static double density(Map<String, Double> p, double variance, double measure, double value) {
        if (measure > 0) {
            return new GammaDistribution(3, 0.75 * variance / 3).density(measure);
        }
        double scale = Math.sqrt(variance * (p.containsKey("nu") ? 4 / 6.0 : 1));
        var law = p.containsKey("nu") ? new TDistribution(6) : new NormalDistribution();
        return p.containsKey("tick") && Math.abs(value) < 0.1
                ? law.probability(-0.1 / scale, 0.1 / scale) / 0.2
                : law.density(value / scale) / scale;
    }

    /** A Student's t is a normal law whose variance is drawn afresh, so with equal components one integral gives the pair's density. */
    @Test
    void aPairsDensityIsJointlyStudent() {
        Model model = Cascades.with(model("bmsm:k=3:dist=t"), Map.of("m0_1", 1.0, "m0_2", 1.0));
        double distance = (Math.pow(0.3 / 0.7, 2) + Math.pow(2 / 1.1, 2) + 0.3 / 0.7 * 2 / 1.1) / 0.75;
        GammaDistribution precision = new GammaDistribution(3, 0.5);
        double density = 0;
        for (double w = 0.0005; w < 30; w += 0.001) {
            density += 0.001
                    * precision.density(w)
                    * w
                    * Math.exp(-0.5 * w * distance)
                    / (2 * Math.PI * 0.77 * Math.sqrt(0.75));
        }
        assertThat(model.logLikelihood(new double[] {0.3}, new double[] {-2}))
                .isCloseTo(Math.log(density), within(1e-8));
    }

    @Test
    void aPairWithVeryManyDegreesOfFreedomIsThePapers() {
        Model student = Cascades.with(model("bmsm:k=4:dist=t"), Map.of("nu", 1e6));
        double[][] sample = model("bmsm:k=4").simulate(100, 2);
        assertThat(student.logLikelihood(sample)).isCloseTo(model("bmsm:k=4").logLikelihood(sample), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "msm:k=6:dist=t",
                "msm:k=3:leverage=true",
                "msm:k=6:dist=skew-t:leverage=true:tick=true:drift=true",
                "msm:k=5:dist=ged:tick=true",
                "msm:k=6:own=m0:frequency=2:dist=t",
                "msm:k=7:observe=range:leverage=true:drift=true",
                "bmsm:k=3:dist=t",
                "bmsm:k=2:dist=t"
            })
    void gradientsMatchDifferencesOfTheFilter(String text) {
        Model model = model(text);
        double[][] sample = model.simulate(60, 3);
        sample[0][30] = 12;
        sample[0][10] = 0;
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        double[] gradient = new double[theta.length];
        try (var likelihood =
                new CascadeLikelihood((CascadeStructure) ((DeclaredSpec<?>) model.spec()).structure(), sample)) {
            assertThat(likelihood.gradient(theta, new double[60], gradient))
                    .isCloseTo(model.logLikelihood(sample), within(1e-9));
        }
        for (int i = 0; i < theta.length; i++) {
            String name = model.spec().parameters().get(i).name();
            if (!List.of("tick", "level", "memory").contains(name)) {
                double slope =
                        (Cascades.with(model, Map.of(name, theta[i] + 1e-5)).logLikelihood(sample)
                                        - Cascades.with(model, Map.of(name, theta[i] - 1e-5))
                                                .logLikelihood(sample))
                                / 2e-5;
                assertThat(gradient[i]).as(name).isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
            }
        }
    }
}
