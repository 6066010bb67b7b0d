package io.regimevol.cli.hypothesis;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.stats.Comovement;
import io.regimevol.store.Models;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Table 2 of Calvet, Fisher and Thompson (2006). */
@Command(
        name = "comovement",
        description = "Do two series' volatility components move together? Their correlations by frequency.",
        footer = {
            "%nEach series gets its own msm. With --method combined-univariate they share b and gamma. Example:",
            "  regimevol test comovement simulated-pair.csv -k 5"
        })
final class ComovementCommand implements Subcommand {
    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Trial trial = flags.read(RequiredColumns.TWO, streams, "msm");
        Subject subject = trial.subjects().getFirst();
        ReturnSeries series = trial.series();
        List<Model> models = trial.common().method() == FitOptions.Method.COMBINED_UNIVARIATE
                ? sharingFrequencies(trial, subject)
                : List.of(alone(trial, subject, 0), alone(trial, subject, 1));
        Smoothed first = models.getFirst().smooth(series.returns(0));
        double[][] correlations =
                Comovement.correlations(first, models.getLast().smooth(series.returns(1)));

        List<String> components = first.stateNames();
        Table table =
                Table.matrix(String.join(" \\ ", series.names()), components, correlations, r -> Table.fixed(r, 3));
        trial.findings("Correlations of smoothed components", 0)
                .put("components", components)
                .put("parameters", models.stream().map(Model::parameters).toList())
                .put("correlations", correlations)
                .table(table)
                .remark("Rows are of " + series.names().getFirst() + ", and columns of "
                        + series.names().getLast() + ". M_1 is the slowest.")
                .remark("A slow component changes only a few times, so its correlations can be large by chance.")
                .print();
    }

    private static Model alone(Trial trial, Subject subject, int column) {
        String name = trial.series().names().get(column);
        return trial.fit(
                        new Subject(name, subject.spec(), subject.options(), null),
                        trial.series().returns(column))
                .model();
    }

    private static List<Model> sharingFrequencies(Trial trial, Subject subject) {
        Spec<?> pair = Models.spec("bmsm", subject.spec().options());
        Map<String, Double> both =
                trial.model(new Subject("bmsm", pair, subject.options(), null)).parameters();
        List<Model> models = new ArrayList<>();
        for (String suffix : List.of("_1", "_2")) {
            Map<String, Double> own = new HashMap<>();
            for (Parameter parameter : subject.spec().parameters()) {
                Double value = both.getOrDefault(parameter.name() + suffix, both.get(parameter.name()));
                if (value != null) {
                    own.put(parameter.name(), value);
                }
            }
            models.add(subject.spec().model(own));
        }
        return models;
    }
}
