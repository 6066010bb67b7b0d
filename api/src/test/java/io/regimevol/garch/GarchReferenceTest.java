package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.internal.family.garch.GarchExamples;
import io.regimevol.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values from a separate dense implementation, from many-start searches, and from the published benchmark. */
class GarchReferenceTest {
    @ParameterizedTest
    @CsvSource({
        "klaassen, -4713.163995923833, 0.4617672900244468",
        "gray, -4726.902216784915, 0.3974507152944852",
        "haas, -4712.28101730663, 0.463892770845956"
    })
    void theMarkAtFixedParameters(String variant, double logLikelihood, double variance) {
        Model model = GarchExamples.model(
                "rs-garch dist=t variant=" + variant,
                "mu=0.005 omega_1=0.027 omega_2=0.018 alpha1_1=0.084 alpha1_2=0.067 beta1_1=0.737 beta1_2=0.907"
                        + " p_1_2=0.012 p_2_1=0.0024 nu=5.5");
        try (Filter filter = model.newFilter()) {
            filter.observeAll(GarchExamples.klaassenSample("DEM"));
            assertThat(filter.logLikelihood()).isCloseTo(logLikelihood, withinPercentage(1e-9));
            assertThat(filter.forecast().variance(1)).isCloseTo(variance, withinPercentage(1e-9));
        }
    }

    @Test
    void theBenchmarkOfFiorentiniCalzolariAndPanattoni() throws IOException {
        double[] returns = Files.readAllLines(RealData.file("dem-gbp-returns.csv")).stream()
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        Fit<Garch> fit = Garch.spec(GarchForm.defaults()).fit(returns);
        List<String> names = List.of("mu", "omega", "alpha1", "beta1");
        double[] estimates = {-0.00619041, 0.0107614, 0.153134, 0.805974};
        double[] errors = {0.008462, 0.002838, 0.02642, 0.03338};
        for (int i = 0; i < names.size(); i++) {
            assertThat(fit.model().parameters().get(names.get(i))).isCloseTo(estimates[i], withinPercentage(5e-4));
            assertThat(fit.standardErrors().get(names.get(i))).isCloseTo(errors[i], withinPercentage(1));
        }
        assertThat(fit.observations()).isEqualTo(1974);
        assertThat(fit.logLikelihood()).isCloseTo(-1106.608, within(5e-4));
        assertThat(fit.model().logLikelihood(returns)).isCloseTo(fit.logLikelihood(), within(1e-9));
        assertThat(fit.freeParameters()).isEqualTo(4);
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"garch dist=t, GBP, -4489.651", "rs-garch dist=t, GBP, -4464.399", "rs-garch dist=t, DEM, -4713.133"})
    void defaultFitsReachTheBestKnownMaxima(String structure, String currency, double best) {
        double[] returns = GarchExamples.klaassenSample(currency);
        Fit<?> fit = GarchExamples.spec(structure).fit(returns);
        assertThat(fit.logLikelihood()).isCloseTo(best, within(0.001));
        assertThat(fit.model().logLikelihood(returns)).isCloseTo(fit.logLikelihood(), within(1e-8));
        assertThat(fit.converged()).isTrue();
    }
}
