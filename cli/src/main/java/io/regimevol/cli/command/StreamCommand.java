package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.cli.input.QuoteFlags;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.quotes.AssetMapping;
import io.regimevol.cli.quotes.BadTickFlag;
import io.regimevol.cli.quotes.CalendarFlags;
import io.regimevol.cli.quotes.QuoteStream;
import io.regimevol.cli.quotes.QuoteWarnings;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.cli.quotes.TimeSpans;
import io.regimevol.live.LiveSettings;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import io.regimevol.store.ModelFile;
import io.regimevol.store.SavedModel;
import java.nio.file.Files;
import java.nio.file.Path;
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
            "%nExample:",
            "  zcat eurusd-ticks.csv.gz | regimevol stream minute.json --interval 1m --state eurusd.state"
        })
public final class StreamCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model of one asset or a pair.")
    private Path modelFile;

    @Option(names = "--interval", paramLabel = "SPAN", description = "The time between samples. Default: 1m.")
    private String interval = "1m";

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
    private ReturnUnit units = ReturnUnit.PERCENT;

    @Option(
            names = "--horizon",
            split = ",",
            paramLabel = "H",
            description = "Also print the cumulative variance over so many of the model's periods.")
    private List<Integer> horizons = new ArrayList<>();

    @Option(names = "--level", paramLabel = "P", description = "The confidence of the value at risk. Default: 0.99.")
    private double level = 0.99;

    @Option(
            names = "--max-gap",
            paramLabel = "SPAN",
            description = "A longer silence is a closure. Default: 60 intervals, and 15m at most.")
    private @Nullable String maxGap;

    @Option(names = "--profile", paramLabel = "FILE", description = "A seasonal profile from 'realized --profile-out'.")
    private @Nullable Path profile;

    @Option(
            names = "--instrument",
            split = ",",
            paramLabel = "NAME",
            description = "The instruments to follow, in the model's order. Default: as they appear.")
    private List<String> instruments = new ArrayList<>();

    @Mixin
    private final CalendarFlags calendar = new CalendarFlags();

    @Mixin
    private final BadTickFlag badTicks = new BadTickFlag();

    @Mixin
    private final QuoteFlags quotes = new QuoteFlags();

    @Override
    public void run(Streams streams) {
        SavedModel saved = ModelFile.readSaved(modelFile);
        Model model = saved.model();
        TradingCalendar days = calendar.calendar();
        LiveSettings settings = settings(days);
        AssetMapping followed = new AssetMapping(model.spec().assets(), instruments);
        if (state != null) {
            OutputFile.check("--state", state, List.of(modelFile));
            if (Files.exists(state) && !Files.isRegularFile(state)) {
                throw new BadInputException("--state " + state + " is not a regular file");
            }
        }
        streams.warn(Warnings.ofFit(saved));
        streams.warn(Warnings.ofLevel(level));
        var input = new QuoteStream.Input(
                followed,
                quotes.options(),
                calendar.inputZone(),
                new QuoteWarnings(streams, calendar.inputZone(), badTicks.policy()));
        try (QuoteStream stream = new QuoteStream(model, settings, days, input, streams)) {
            if (state == null) {
                stream.run();
            } else {
                stream.run(state);
            }
        }
    }

    private LiveSettings settings(TradingCalendar days) {
        int[] all = IntStream.concat(IntStream.of(1), horizons.stream().mapToInt(Integer::intValue))
                .toArray();
        LiveSettings settings = LiveSettings.on(Grid.every(TimeSpans.parse("--interval", interval), days))
                .withBadTicks(badTicks.policy())
                .withReturnScale(units.scale())
                .withHorizons(all)
                .withLevel(level);
        if (modelPeriod != null) {
            settings = settings.withModelPeriod(TimeSpans.parse("--model-period", modelPeriod));
        }
        if (maxGap != null) {
            settings = settings.withMaxGap(TimeSpans.parse("--max-gap", maxGap));
        }
        return profile == null ? settings : settings.withProfile(SeasonalProfile.read(profile));
    }
}
