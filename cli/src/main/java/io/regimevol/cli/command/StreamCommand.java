package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.cli.input.QuoteFlags;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.quotes.AssetMapping;
import io.regimevol.cli.quotes.QuoteStream;
import io.regimevol.cli.quotes.QuoteWarnings;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.cli.quotes.SamplingFlags;
import io.regimevol.internal.TimeSpans;
import io.regimevol.live.LiveSettings;
import io.regimevol.read.ReadOptions;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.store.ModelFile;
import io.regimevol.store.SavedModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Follows quotes on standard input. */
@Command(
        name = "stream",
        description = "Follow quotes on standard input, and print a CSV row for each completed interval.",
        footer = {
            "%nThe input is time,bid,ask; a pair needs time,instrument,bid,ask. Each row has the interval's",
            "return, and the variance and value at risk of the model's next period, in the model's units.",
            "A model that was fitted to quotes needs no flags; for any other the interval is 1m by default.",
            "%nExample:",
            "  zcat eurusd-ticks.csv.gz | regimevol stream minute.json --state eurusd.state"
        })
public final class StreamCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model of one asset or a pair.")
    private Path modelFile;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Continue from this file if it exists, and keep it up to date.")
    private @Nullable Path state;

    @Option(
            names = "--model-period",
            paramLabel = "SPAN",
            description = "The span of the returns that the model was fitted to. Default: the interval.")
    private @Nullable String modelPeriod;

    @Option(
            names = "--units",
            paramLabel = "percent|fraction",
            description = "The unit of those returns. Default: percent.")
    private @Nullable ReturnUnit units;

    @Option(
            names = "--regressors",
            split = ",",
            paramLabel = "A",
            description = "The columns of the model's regressors. Default: those of its fit.")
    private @Nullable List<String> regressors;

    @Option(
            names = "--high-low",
            paramLabel = "HIGH,LOW",
            description = "The high and the low of bars, where their titles do not say.")
    private @Nullable List<String> highAndLow;

    @Option(
            names = "--horizon",
            split = ",",
            paramLabel = "H",
            description = "Also print the cumulative variance over so many of the model's periods.")
    private List<Integer> horizons = new ArrayList<>();

    @Option(names = "--level", paramLabel = "P", description = "The confidence of the value at risk. Default: 0.99.")
    private double level = 0.99;

    @Option(
            names = "--instrument",
            split = ",",
            paramLabel = "NAME",
            description = "The instruments to follow, in the model's order. Default: as they appear.")
    private List<String> instruments = new ArrayList<>();

    @Mixin
    private final SamplingFlags sampling = new SamplingFlags();

    @Mixin
    private final QuoteFlags quotes = new QuoteFlags();

    @Override
    public void run(Streams streams) {
        SavedModel saved = ModelFile.readSaved(modelFile);
        Model model = saved.model();
        SamplingPlan plan = plan(saved, streams);
        LiveSettings settings = settings(plan);
        ZoneId zone = sampling.inputZone(saved);
        AssetMapping followed = new AssetMapping(
                model.spec().assets(), instruments.isEmpty() ? DisplayNames.instruments(saved) : instruments);
        OutputFile.check("--state", state, List.of(modelFile));
        if (state != null && Files.exists(state) && !Files.isRegularFile(state)) {
            throw new BadInputException("--state " + state + " is not a regular file");
        }
        streams.warn(Warnings.ofFit(saved));
        streams.warn(Warnings.ofLevel(level));
        var input = new QuoteStream.Input(
                followed, options(saved), zone, new QuoteWarnings(streams, zone, plan.badTicks()));
        try (QuoteStream stream = new QuoteStream(model, settings, plan.grid().calendar(), input, streams)) {
            if (state == null) {
                stream.run();
            } else {
                stream.run(state);
            }
        }
    }

    private ReadOptions options(SavedModel saved) {
        List<String> usual = DisplayNames.regressors(saved);
        if (regressors != null && regressors.size() != usual.size()) {
            throw new BadInputException(
                    saved.spec().name() + " takes " + usual.size() + " regressor(s), not " + regressors.size());
        }
        return quotes.options().withHighLow(highAndLow).withRegressors(regressors == null ? usual : regressors);
    }

    /** A flag that contradicts a model of quotes is refused. Of another model's file there are only notes, so it is named. */
    private SamplingPlan plan(SavedModel saved, Streams streams) {
        SamplingPlan fitted = saved.sampling().orElse(null);
        Duration interval = sampling.interval()
                .orElse(fitted == null ? Duration.ofMinutes(1) : fitted.grid().interval());
        SamplingPlan plan = fitted == null ? sampling.plan(interval) : sampling.plan(interval, fitted, streams);
        plan = units == null ? plan : plan.withReturnScale(units.scale());
        Duration period = modelPeriod == null ? interval : TimeSpans.parse("--model-period", modelPeriod);
        List<String> conflicts = new ArrayList<>();
        FittedTo.interval(saved)
                .filter(own -> !own.equals(period))
                .map(TimeSpans::format)
                .ifPresent(own -> conflicts.add("the model was fitted to returns over " + own + ", not "
                        + TimeSpans.format(period) + "; give --interval " + own + ", or --model-period " + own
                        + " to sample at another pace"));
        double scale = plan.returnScale();
        FittedTo.unit(saved)
                .filter(own -> own.scale() != scale)
                .ifPresent(own -> conflicts.add("the model's returns " + (fitted == null ? "seem to be" : "are")
                        + " in another unit; give --units " + own.word()));
        if ("price".equals(saved.source().get("unit"))) {
            conflicts.add("the model was fitted to changes of price, but a stream gives it log returns");
        }
        if (fitted != null && !conflicts.isEmpty()) {
            throw new BadInputException(conflicts.getFirst());
        }
        streams.warn(conflicts);
        return plan;
    }

    private LiveSettings settings(SamplingPlan plan) {
        int[] all = IntStream.concat(IntStream.of(1), horizons.stream().mapToInt(Integer::intValue))
                .toArray();
        LiveSettings settings = LiveSettings.of(plan).withHorizons(all).withLevel(level);
        return modelPeriod == null
                ? settings
                : settings.withModelPeriod(TimeSpans.parse("--model-period", modelPeriod));
    }
}
