package io.regimevol.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.sampling.BadTicks;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixture stands for the files that users hold, so never edit it. */
class FormatTwoTest {
    private static final Path FIXTURE = Path.of("src/test/resources/models-format-2/minute.json");
    private static final SamplingPlan PLAN = SamplingPlan.on(Grid.every(
                    Duration.ofMinutes(5),
                    TradingCalendar.of(ZoneId.of("America/New_York"), LocalTime.NOON)
                            .withHours(LocalTime.of(9, 30), LocalTime.of(16, 0))
                            .withWeekend(Set.of(DayOfWeek.SUNDAY))
                            .withSlowDays()
                            .withHolidays(List.of(LocalDate.of(2024, 6, 19)))))
            .withReturnScale(1)
            .withTradingDaysOnly(true)
            .withMaxGap(Duration.ofSeconds(90))
            .withBadTicks(BadTicks.DROP)
            .withProfile(SeasonalProfile.of(TradingCalendar.standard(), 0.5, 2, 1, 0.7));

    @Test
    void theFixtureOpensAndAPlanSurvivesItsFile(@TempDir Path folder) {
        SavedModel saved = ModelFile.readSaved(FIXTURE);
        assertThat(saved.sampling()).contains(PLAN);
        Fit<?> fit = saved.spec().fit(saved.model().simulate(300, 1));
        Path file = folder.resolve("model.json");
        ModelFile.write(fit, Map.of(), PLAN, file);
        assertThat(ModelFile.readSaved(file).sampling()).contains(PLAN);
        assertThat(file).content().contains("\"format\": 2").hasSizeLessThan(2000);
        assertThat(ModelFile.toJson(fit, Map.of())).contains("\"format\": 1");
    }

    @ParameterizedTest
    @CsvSource({
        "maxGap,maxGapp,did you mean maxGap",
        "5m,7m,divide 24 hours",
        "New_York,Gotham,the sampling's zone",
        "0.7,-1,a seasonal weight",
        "drop,lose,closedDays must be one of"
    })
    void aFaultIsNamed(String right, String wrong, String message) throws IOException {
        String text = Files.readString(FIXTURE).replace(right, wrong);
        assertThatThrownBy(() -> ModelFile.fromJson(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
