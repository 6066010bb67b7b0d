package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.multi.ParticleFilter;
import io.regimevol.multi.Particles;
import io.regimevol.read.InputKind;
import io.regimevol.read.ReturnSeries;
import io.regimevol.risk.HorizonRisk;
import io.regimevol.store.SavedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Filters a file, and forecasts from its end. */
@Command(
        name = "forecast",
        description = "Forecast variance and risk from the end of a file.",
        footer = {
            "%nResults are in the unit of the returns: percent, if the file holds prices. Losses are positive.",
            "%nExamples:",
            "  regimevol forecast aaa.json simulated-pair.csv --column AAA --horizon 20",
            "  regimevol forecast pair.json simulated-pair.csv --column AAA,BBB --weights 1,-1 --level 0.975"
        })
public final class ForecastCommand implements Subcommand {
    private static final double DEFAULT_LEVEL = 0.99;

    @Option(names = "--horizon", paramLabel = "H", description = "Periods ahead, up to 1,000,000. Default: 10.")
    private int horizon = 10;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The confidence of the value at risk and expected shortfall. Default: 0.99.")
    private @Nullable Double level;

    @Option(
            names = "--weights",
            paramLabel = "W,W...",
            description = "The portfolio, one weight per asset. Default: equal weights that sum to 1.")
    private @Nullable String weights;

    @Option(
            names = "--particles",
            paramLabel = "N",
            description = "Run a multifractal model on N particles, in place of its own filter.")
    private @Nullable Integer particles;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "Paths for the risk over the horizon where it is not exact, or 0 to leave that risk out."
                    + " Default: up to 50,000.")
    private @Nullable Integer paths;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The seed of the particles and the paths. Default: 1, or for particles the model file's.")
    private @Nullable Long seed;

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Mixin
    private ModelAndData input;

    @Override
    public void run(Streams streams) {
        SavedModel saved = input.model();
        Spec<?> spec = saved.spec();
        Checks.range("--horizon", horizon, 1, Forecast.MAX_HORIZON);
        if (particles == null) {
            Workload.checkHorizon(spec, horizon);
        }
        if (paths != null && paths != 0) {
            long most = Math.min(HorizonRisk.MAX_PATHS, HorizonRisk.MAX_STEPS / horizon);
            Checks.range("--paths, at this horizon,", paths, HorizonRisk.MIN_PATHS, most);
        }
        double confidence = confidence(spec);
        double[] portfolio = portfolio(spec, streams);
        ReturnSeries series = input.read(saved, streams);
        if (particles == null) {
            Workload.chooseBackend(spec, series.size() + Workload.exactLaw(horizon));
        }
        Model model = saved.model();
        try (Filter filter = newFilter(model)) {
            VarianceCheck varianceCheck = new VarianceCheck(filter);
            try (Progress progress = Progress.start(streams, "filtering", series.size())) {
                ModelAndData.observeAll(filter, series, 1, progress);
            }
            List<String> warnings = new ArrayList<>();
            SummedRisk.Paths draws = new SummedRisk.Paths(paths, seed == null ? 1 : seed);
            ForecastSummary summary = new ForecastSummary(
                    filter, series, portfolio, horizon, confidence, draws, CycleAhead.of(saved, series), warnings);
            if (seed != null && !(filter instanceof ParticleFilter) && !summary.drewPaths()) {
                streams.note("--seed has no effect without --particles, as no paths were drawn");
            }
            warnings.addAll(kindWarnings(saved, series));
            warnings.addAll(Warnings.ofFilter(filter, horizon));
            List<String> unitWarnings = ModelAndData.unitWarnings(model, series);
            warnings.addAll(unitWarnings);
            for (int asset = 0; asset < spec.assets() && unitWarnings.isEmpty(); asset++) {
                warnings.addAll(varianceCheck.warnings(series, 1, asset, horizon));
            }
            warnings.addAll(Warnings.ofLevel(confidence));

            warnings.addAll(Warnings.ofFit(saved));
            Warnings.follow(streams, warnings, () -> {
                if (json) {
                    summary.printJson(streams);
                } else {
                    summary.printTables(streams);
                }
            });
        }
    }

    private Filter newFilter(Model model) {
        Map<String, String> options = model.spec().options();
        int count = particles != null ? particles : Integer.parseInt(options.getOrDefault("particles", "0"));
        if (particles != null || (count > 0 && seed != null)) {
            return Particles.filter(
                    model, count, seed != null ? seed : Long.parseLong(options.getOrDefault("seed", "1")));
        }
        return model.newFilter();
    }

    private double confidence(Spec<?> spec) {
        if (level == null) {
            return DEFAULT_LEVEL;
        }
        if (!spec.hasDensity()) {
            throw new BadInputException(ForecastSummary.withoutDensity(spec) + "; leave out --level");
        }
        Checks.probability("--level, such as 0.99,", level);
        return level;
    }

    private double[] portfolio(Spec<?> spec, Streams streams) {
        if (weights == null) {
            double[] equal = Vectors.filled(spec.assets(), 1.0 / spec.assets());
            if (equal.length > 1) {
                streams.note("the portfolio has equal weights of 1/" + equal.length + "; set others with --weights");
            }
            return equal;
        }
        double[] given = Arrays.stream(weights.split(",", -1))
                .mapToDouble(weight -> FlagNumbers.parse("--weights", weight))
                .toArray();
        return Checks.weights(given, spec.assets());
    }

    /** Percent returns and changes of price can be alike in size, so only the model file can tell them apart. */
    private static List<String> kindWarnings(SavedModel saved, ReturnSeries series) {
        String fitted = saved.source().getOrDefault("input", "");
        boolean crossed = series.fromPrices()
                ? fitted.equals(InputKind.DIFFERENCES.word())
                : series.kind() == InputKind.DIFFERENCES && fitted.equals(InputKind.PRICES.word());
        return crossed
                ? List.of("the file was read as " + series.kind().word() + ", but the model was fitted with --input "
                        + fitted + "; give that here too")
                : List.of();
    }
}
