package io.regimevol.jvm;

import static io.regimevol.testing.FreshJvm.VECTOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Forecast;
import io.regimevol.pricing.DeltaConvention;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Smile;
import io.regimevol.pricing.Units;
import io.regimevol.risk.ExactRisk;
import io.regimevol.sampling.Countdown;
import io.regimevol.sampling.Grid;
import io.regimevol.testing.FreshJvm;
import io.regimevol.testing.ModelFixtures;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first prices and risk figures after a warm-up allocate nothing, in a JVM that had compiled nothing. */
@Tag("studies")
class PricerWarmUpTest {
    static final class FirstPrices {
        public static void main(String[] args) {
            try (Ticker ticker = new Ticker(Ticker.model(args[0]))) {
                Forecast forecast = ticker.filter.forecast(ModelFixtures.weights(ticker.filter.model()));
                Pricer pricer = Pricer.of(forecast, Units.percent(252), 21);
                ExactRisk risk = ExactRisk.following(forecast, 10);
                Countdown expiry = Countdown.to(Instant.parse("1970-01-25T15:00:00Z"), Grid.every(Duration.ofDays(1)));
                ticker.filter.warmUp();
                pricer.warmUp();
                risk.warmUp();
                long bytes = 0;
                for (int tick = 0; tick < 200; tick++) {
                    bytes += ticker.tick() - Ticker.allocated();
                    Smile smile =
                            pricer.law(expiry, tick * 10_000_000_000_000L / 2).smile(100 + tick / 50.0, 0.03, 0.01);
                    for (int strike = 50; strike <= 150; strike += 10) {
                        smile.value(Payoff.CALL, strike).impliedVolatility();
                    }
                    smile.riskReversal(0.25, DeltaConvention.SPOT);
                    risk.expectedShortfall(0.99);
                    bytes += Ticker.allocated();
                }
                System.out.println("bytes: " + bytes + ".");
            }
        }
    }

    @Test
    void theFirstTicksAllocateNothing() {
        assertThat(FreshJvm.run(List.of(VECTOR), FirstPrices.class, "msm.json k 8"))
                .contains("bytes: 0.");
    }

    @ParameterizedTest
    @CsvSource({"bmsm.json, 8", "ddms.json, 8", "msm.json k 10, 4", "msm.json, 2", "msm.json, 1"})
    void norDoOtherModelsAndWidths(String model, int lanes) {
        assertThat(FreshJvm.run(List.of(VECTOR, "-Dregimevol.lanes=" + lanes), FirstPrices.class, model))
                .contains("bytes: 0.");
    }
}
