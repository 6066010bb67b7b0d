package io.regimevol.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String MARKUP = "<b>R&D</b></script><!--";

    @TempDir
    Path folder;

    private Path page(Object... words) throws IOException {
        Path data = SimulatedFile.write(folder.resolve("<i>rates.csv"), MARKUP, "B");
        Path page = folder.resolve("report.html");
        Object[] shared = {data, "--input", "returns", "--column", MARKUP, "--report", page};
        Run run = Run.of(Stream.of(words, shared).flatMap(Stream::of).toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return page;
    }

    private static long count(String text, String part) {
        return Pattern.compile(Pattern.quote(part)).matcher(text).results().count();
    }

    @Test
    @Tag("studies")
    void theBacktestsPageLeadsWithTheAnswerAndDrawsEveryChart() throws Exception {
        Path page = page("backtest", "--models", "msm:k=2,ddms:tau=5,garch");
        assertThat(Files.readString(page))
                .containsSubsequence(
                        "forecasts variance best",
                        "Returns and value at risk",
                        "Regimes and components",
                        "Hazards",
                        "Forecast term structure",
                        "Integral transforms",
                        "Kupiec")
                .contains("The MIT License")
                .doesNotContain(" src=", " href=", folder.toString());

        String dom = Chromium.render(page);
        assertThat(count(dom, "<canvas")).isEqualTo(count(dom, "<figure")).isGreaterThanOrEqualTo(11);
        assertThat(dom)
                .contains("&lt;b&gt;R&amp;D&lt;/b&gt;", "&lt;i&gt;rates.csv")
                .doesNotContain("<b>", "<i>");
    }

    @Test
    @Tag("studies")
    void theFitsPageShowsTheEstimatesAndDrawsEveryChart() throws Exception {
        Path page = page("fit", "msm", "-k", 2);
        assertThat(Files.readString(page))
                .containsSubsequence("The fit converged.", "<td>m0</td>", "msm M_2", "Berkowitz");
        String dom = Chromium.render(page);
        assertThat(count(dom, "<canvas")).isEqualTo(count(dom, "<figure")).isEqualTo(5);
        assertThat(dom).doesNotContain("<b>", "<i>");
    }

    @Test
    @Tag("studies")
    void aChartsLabelStaysText() throws Exception {
        HtmlPage page = new HtmlPage("title", "subtitle");
        double[] values = {1, 2};
        page.charts(
                "charts",
                "",
                List.of(new ChartData(MARKUP, ChartData.Proportions.WIDE, "row", values)
                        .with(MARKUP, ChartData.Style.LINE, values)));
        page.write(folder.resolve("labels.html"));
        assertThat(Chromium.render(folder.resolve("labels.html")))
                .contains("<div class=\"u-label\">&lt;b&gt;R&amp;D&lt;/b&gt;&lt;/script&gt;&lt;!--</div>")
                .doesNotContain("<b>");
    }
}
