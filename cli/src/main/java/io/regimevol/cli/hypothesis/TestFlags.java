package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.cli.command.EstimationFlags;
import io.regimevol.cli.command.ModelChoice;
import io.regimevol.cli.command.ModelData;
import io.regimevol.cli.command.ModelOptions;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.quotes.SamplingFlags;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.ModelFile;
import io.regimevol.store.SavedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that every test takes: FILE, and how its models are built and fitted. Declare it after their names. */
final class TestFlags {
    static final String FITTED = "A model with any options after colons, such as garch:dist=t.";
    static final String FITTED_OR_SAVED = FITTED + " A MODEL.json is tested as it is.";

    @Mixin
    private final ModelOptions structure = new ModelOptions();

    @Mixin
    private final EstimationFlags estimation = new EstimationFlags();

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Mixin
    private SeriesInput input;

    @Mixin
    private final SamplingFlags sampling = new SamplingFlags();

    /** Reads the file with the columns that the models need. */
    Trial read(Streams streams, String... models) {
        return read(RequiredColumns.ONE, streams, models);
    }

    /** Likewise, but models of one series of returns are content with {@code columns}. */
    Trial read(RequiredColumns columns, Streams streams, String... models) {
        List<String> named = Stream.of(models)
                .filter(model -> !ModelChoice.isFile(model))
                .distinct()
                .toList();
        List<ModelChoice> choices = named.isEmpty() ? List.of() : structure.choose(String.join(",", named));
        if (choices.size() != named.size()) {
            throw new BadInputException("give each model as an argument of its own, not as a list");
        }
        Map<String, SavedModel> saved = new LinkedHashMap<>();
        Stream.of(models)
                .filter(ModelChoice::isFile)
                .forEach(file -> saved.put(file, ModelFile.readSaved(Path.of(file))));
        List<RequiredColumns> needs = new ArrayList<>(List.of(columns));
        choices.forEach(choice -> needs.add(choice.columns()));
        saved.values().forEach(model -> needs.add(ModelChoice.columnsOf(model.spec())));
        ReturnSeries series = new ModelData(
                        input.flags(), sampling, Set.copyOf(needs), List.copyOf(saved.values()), streams)
                .read(input.file(), ReturnSeries::size);

        List<Subject> subjects = new ArrayList<>();
        for (String model : models) {
            SavedModel given = saved.get(model);
            if (given == null) {
                ModelChoice choice = choices.get(named.indexOf(model));
                Spec<?> spec = choice.spec(series, streams);
                subjects.add(new Subject(choice.label(), spec, estimation.optionsFor(spec), null));
            } else {
                subjects.add(new Subject(model, given.spec(), estimation.common(), given));
            }
        }
        estimation.requireKnownParameters(subjects.stream()
                .filter(subject -> subject.saved() == null)
                .<Spec<?>>map(Subject::spec)
                .toList());
        ModelChoice.requireUse(subjects.stream().<Spec<?>>map(Subject::spec).toList(), series);
        return new Trial(series, subjects, estimation.common(), new Findings(streams, json), streams);
    }
}
