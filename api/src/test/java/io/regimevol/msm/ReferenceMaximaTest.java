package io.regimevol.msm;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Fit;
import io.regimevol.testing.RealData;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceMaximaTest {
    @ParameterizedTest
    @CsvSource({
        "msm 5, DEM, -6890.269",
        "msm 8, DEM, -6884.500",
        "msm 10, DEM, -6884.932",
        "msm 8, JPY, -6170.706",
        "msm 8, GBP, -5769.411",
        "bmsm 5, DEM JPY, -11647.695",
        "bmsm 8, DEM JPY, -11610.601"
    })
    @Tag("studies")
    void defaultFitsReachTheBestKnownMaxima(String shape, String currencies, double best) {
        double[][] columns = Arrays.stream(currencies.split(" ", -1))
                .map(currency -> RealData.returns("fx-daily.csv", currency, "1973-06-01", "2003-10-30"))
                .toArray(double[][]::new);
        Fit<?> fit = Cascades.spec(shape).fit(columns);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isBetween(best - 0.05, best + 5);
        assertThat(fit.standardErrors().get("b")).isPositive();
    }
}
