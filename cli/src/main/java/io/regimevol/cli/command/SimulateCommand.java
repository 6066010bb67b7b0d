package io.regimevol.cli.command;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.output.Csv;
import io.regimevol.cli.output.Streams;
import io.regimevol.internal.Vectors;
import io.regimevol.store.ModelFile;
import io.regimevol.store.SavedModel;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws a sample from a model. */
@Command(
        name = "simulate",
        description = "Draw returns from a model, as CSV.",
        footer = {
            "%nExample:",
            "  regimevol simulate dem.json -n 5000 --seed 7 > sample.csv",
            "  regimevol fit msm sample.csv -k 8"
        })
public final class SimulateCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model file.")
    private Path modelFile;

    @Option(
            names = "-n",
            required = true,
            paramLabel = "N",
            description = "The number of periods; at most 50 million values in all.")
    private int periods;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same sample. Default: 1.")
    private long seed = 1;

    @Override
    public void run(Streams streams) {
        SavedModel saved = ModelFile.readSaved(modelFile);
        Model model = saved.model();
        double[][] columns = model.simulate(periods, seed);
        streams.warn(Warnings.ofFit(saved));
        if (model.spec().observes().getFirst() == Spec.Observed.REALIZED_VARIANCE
                && Arrays.stream(columns[0]).anyMatch(rv -> rv < 0)) {
            streams.note(
                    "warning: some realized variances are negative, as the normal errors of a model of levels allow");
        }
        Csv csv = new Csv(streams.out(), DisplayNames.columns(saved).toArray(String[]::new));
        double[] row = new double[columns.length];
        for (int t = 0; t < periods; t++) {
            csv.row(Vectors.row(columns, t, row));
        }
    }
}
