package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.ModelRun;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.internal.Vectors;
import io.regimevol.read.InputKind;
import io.regimevol.read.ReturnSeries;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.StraddleMarket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The option market of Maheu and McCurdy (2001), Table 6. */
@Command(
        name = "straddle",
        description = "Does one variance forecast make money from another? A market in straddles, out of sample.",
        footer = {
            "%nThe defaults are the paper's. Example:",
            "  regimevol test straddle sm-armax armax simulated-realized.csv"
        })
final class StraddleCommand implements Subcommand {

    @Parameters(index = "0+", paramLabel = "FIRST", description = TestFlags.FITTED_OR_SAVED)
    private String firstModel;

    @Parameters(index = "0+", paramLabel = "SECOND", description = "Its rival. Each is the investor in turn.")
    private String secondModel;

    @Option(names = "--domestic-rate", paramLabel = "R", description = "Yearly and continuous. Default: 0.04.")
    private double domesticRate = 0.04;

    @Option(names = "--foreign-rate", paramLabel = "R", description = "Likewise. Default: 0.05.")
    private double foreignRate = 0.05;

    @Option(names = "--periods-per-year", paramLabel = "N", description = "Default: 252.")
    private double periodsPerYear = 252;

    @Option(names = "--contract", paramLabel = "N", description = "Units of the asset in a contract. Default: 62500.")
    private double contract = 62_500;

    @Option(
            names = "--spot",
            paramLabel = "S",
            description = "The price before the first forecast. Default: the file's, or 1 for a file of returns.")
    private @Nullable Double spot;

    @Option(
            names = "--units",
            paramLabel = "percent|fraction",
            description = "The unit of a file of log returns. Default: percent.")
    private ReturnUnit units = ReturnUnit.PERCENT;

    @Mixin
    private SplitFlags split;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        StraddleMarket market = new StraddleMarket(domesticRate, foreignRate, periodsPerYear, contract);
        Trial trial = flags.read(split.columns(), streams, firstModel, secondModel);
        ReturnSeries series = trial.series();
        if (trial.subjects().stream().anyMatch(subject -> subject.spec().assets() > 1)) {
            throw new BadInputException("the straddles are on one asset, so both models must be of one");
        }
        if (series.kind() == InputKind.DIFFERENCES || (series.fromPrices() && units != ReturnUnit.PERCENT)) {
            throw new BadInputException(
                    "the straddles need log returns, which are in percent if the file holds prices");
        }
        Backtest backtest = split.run(trial);
        double unit = 1 / units.scale();
        double[] spots = spots(series, backtest, unit);
        double factor = SplitFlags.varianceFactor(backtest);
        List<ModelRun> runs = backtest.runs();
        Table table = new Table(
                "investor", "market maker", "mean gain", "std. error", "p-value", "share of gains", "mean price");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            ModelRun investor = runs.get(i);
            ModelRun maker = runs.get(1 - i);
            StraddleMarket.Result result = market.trade(spots, variances(investor, unit), variances(maker, unit));
            Estimate gain = new Estimate(
                    result.meanGain().value(),
                    Math.sqrt(factor) * result.meanGain().standardError());
            table.row(
                    investor.label(),
                    maker.label(),
                    gain.value(),
                    gain.standardError(),
                    Findings.pValue(gain.against(0)),
                    Table.fixed(result.shareOfGains(), 3),
                    result.meanPrice());
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("investor", investor.label());
            row.put("marketMaker", maker.label());
            row.put("meanGain", gain.value());
            row.put("standardError", gain.standardError());
            row.put("pValue", gain.against(0).pValue());
            row.put("shareOfGains", result.shareOfGains());
            row.put("meanPrice", result.meanPrice());
            rows.add(row);
        }
        trial.findings("Straddle market", backtest.options().training())
                .put("spot", spots[0])
                .put("varianceFactor", factor)
                .put("markets", rows)
                .table(table)
                .remark("Gains and prices are for one contract and period, from a spot of " + Table.number(spots[0])
                        + ". A small p-value says that the mean gain is not zero.")
                .remark("The errors are Newey and West's, with a variance factor of " + Table.fixed(factor, 2)
                        + " for estimation.")
                .remark(
                        "Straddles are priced by a normal law, so under fat tails the lower forecast gains by selling them.")
                .print();
    }

    private double[] spots(ReturnSeries series, Backtest backtest, double unit) {
        double[] returns = backtest.runs().getFirst().forecasts(1).returns();
        double[] spots = new double[returns.length + 1];
        int column = series.holds().indexOf(Spec.Observed.RETURN);
        double earlier = IntStream.range(0, backtest.options().training())
                .mapToDouble(t -> series.wholeValue(column, t))
                .sum();
        spots[0] = spot != null ? spot : series.fromPrices() ? series.firstPrice(column) * Math.exp(unit * earlier) : 1;
        for (int t = 0; t < returns.length; t++) {
            spots[t + 1] = spots[t] * Math.exp(unit * returns[t]);
        }
        return spots;
    }

    private static double[] variances(ModelRun run, double unit) {
        return Vectors.map(run.forecasts(1).variance(), variance -> variance * unit * unit);
    }
}
