package io.regimevol.cli.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The page of {@code price --report}: the quotes, the smiles and the term structure. */
public final class PriceReport {
    private PriceReport() {}

    public static void write(
            Path file, String model, String series, List<String> notes, List<String> warnings, List<TenorQuotes> quotes)
            throws IOException {
        HtmlPage page = new HtmlPage("Option volatilities of " + model, series + ".");
        notes.forEach(page::remark);
        page.warnings(warnings);
        page.section("Quotes");
        page.table(new TextTable(
                "Quotes",
                "Tenors are in the model's periods. ATM is the delta-neutral straddle, RR the call's volatility less the"
                        + " put's at one delta, and BF their mean less ATM. The last five columns are strikes.",
                TenorQuotes.rows(quotes)));
        page.charts(
                "The smile",
                "Implied volatility, in percent a year, by the log of the strike over the forward, in at-the-money deviations.",
                List.of(smiles(quotes)));
        page.charts("The term structure", "In percent a year, by tenor.", termStructure(quotes));
        page.write(file);
    }

    private static ChartData smiles(List<TenorQuotes> quotes) {
        double[] deviations =
                TenorQuotes.DEVIATIONS.stream().mapToDouble(z -> z).toArray();
        ChartData chart = new ChartData("implied volatility", ChartData.Proportions.WIDE, "deviations", deviations);
        for (TenorQuotes one : quotes) {
            chart.with("tenor " + one.tenor(), ChartData.Style.LINE, percent(one.curve(), volatility -> volatility));
        }
        return chart;
    }

    private static List<ChartData> termStructure(List<TenorQuotes> quotes) {
        if (quotes.size() < 2) {
            return List.of();
        }
        double[] tenors = quotes.stream().mapToDouble(TenorQuotes::tenor).toArray();
        ChartData level = new ChartData("at the money", ChartData.Proportions.TILE, "tenor", tenors)
                .with("volatility", ChartData.Style.LINE, percent(quotes, TenorQuotes::atTheMoney));
        ChartData skew = new ChartData("risk reversals", ChartData.Proportions.TILE, "tenor", tenors);
        ChartData bend = new ChartData("butterflies", ChartData.Proportions.TILE, "tenor", tenors);
        for (int delta : new int[] {25, 10}) {
            skew.with(delta + "-delta", ChartData.Style.LINE, percent(quotes, one -> one.riskReversal(delta)));
            bend.with(delta + "-delta", ChartData.Style.LINE, percent(quotes, one -> one.butterfly(delta)));
        }
        return List.of(level, skew, bend);
    }

    /** Rounding keeps a chart of zeros from magnifying their last digits. */
    private static <T> double[] percent(List<T> items, ToDoubleFunction<T> value) {
        return items.stream()
                .mapToDouble(item -> Math.rint(value.applyAsDouble(item) * 1e6) / 1e4)
                .toArray();
    }
}
