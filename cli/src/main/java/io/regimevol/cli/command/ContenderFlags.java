package io.regimevol.cli.command;

import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.backtest.Contender;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.store.SavedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The backtest's flags that say which models take part, and how they are fitted. */
final class ContenderFlags {
    private static final String ALL = "all";
    private static final Set<String> MADE_OF_OTHERS = Set.of("auto", "blend");

    @Option(
            names = "--models",
            paramLabel = "MODEL,MODEL...",
            description = "The models to compare, each with any options after colons: msm:k=6,garch:dist=t."
                    + " A MODEL.json is tested as it is. Default: all that suit the columns.")
    private String models = ALL;

    @Option(
            names = "--realized",
            description = "Read realized variance and return, and score against the first. Implied by a model of it.")
    private boolean realized;

    @Mixin
    private final ModelOptions structure = new ModelOptions();

    @Mixin
    private final EstimationFlags estimation = new EstimationFlags();

    private final Map<Path, SavedModel> read = new HashMap<>();

    /** The entries of {@code --models} that are saved model files. */
    List<Path> files() {
        return entries().filter(ModelChoice::isFile).map(Path::of).toList();
    }

    /** The columns that the models need. It refuses a bad model before the data are read. */
    Set<RequiredColumns> columns() {
        Set<RequiredColumns> needs = EnumSet.of(realized ? RequiredColumns.REALIZED : RequiredColumns.AS_NAMED);
        if (!models.equals(ALL)) {
            named().forEach(choice -> needs.add(choice.columns()));
        }
        saved().forEach(file -> needs.add(ModelChoice.columnsOf(file.model().spec())));
        return needs;
    }

    List<SavedModel> saved() {
        return files().stream().map(this::saved).toList();
    }

    FitOptions common() {
        return estimation.common();
    }

    List<Contender> contenders(ReturnSeries series, Streams streams) {
        int assets = series.names(Spec.Observed.RETURN).size();
        List<ModelChoice> choices = models.equals(ALL) ? structure.choose(suited(assets)) : named();
        List<Spec<?>> specs = choices.stream()
                .<Spec<?>>map(choice -> choice.spec(series, streams))
                .toList();
        estimation.requireKnownParameters(specs);
        ModelChoice.requireUse(
                Stream.concat(specs.stream(), saved().stream().<Spec<?>>map(SavedModel::spec))
                        .toList(),
                series);
        boolean anyJoint = specs.stream().anyMatch(spec -> spec.assets() > 1);
        List<Contender> contenders = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            Spec<?> spec = specs.get(i);
            FitOptions options = estimation.optionsFor(spec, series);
            // Beside a model of several series, --method is meant for that one.
            if (anyJoint && spec.assets() == 1) {
                options = options.withMethod(FitOptions.Method.DEFAULT);
            }
            contenders.add(Contender.of(choices.get(i).label(), spec, options));
        }
        for (Path file : files()) {
            SavedModel saved = saved(file);
            contenders.add(Contender.given(String.valueOf(file.getFileName()), saved.model(), Warnings.ofFit(saved)));
        }
        return contenders;
    }

    private List<ModelChoice> named() {
        List<String> names =
                entries().filter(entry -> !ModelChoice.isFile(entry)).toList();
        return names.isEmpty() ? List.of() : structure.choose(String.join(",", names));
    }

    private Stream<String> entries() {
        return Stream.of(models.split(",", -1)).map(String::strip);
    }

    private SavedModel saved(Path file) {
        return read.computeIfAbsent(file, ModelFile::readSaved);
    }

    private String suited(int assets) {
        return Models.names().stream()
                .filter(name -> !MADE_OF_OTHERS.contains(name))
                .filter(name -> switch (new ModelChoice(name, name, Map.of()).columns()) {
                    case REALIZED -> realized;
                    case ONE, AS_NAMED, RANGE_IF_REAL -> assets == 1;
                    case RANGE -> false;
                    case TWO -> assets == 2;
                    case TWO_OR_MORE -> assets > 2;
                })
                .collect(Collectors.joining(","));
    }
}
