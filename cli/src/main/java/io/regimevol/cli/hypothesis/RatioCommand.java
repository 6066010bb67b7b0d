package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.stats.Likelihoods;
import io.regimevol.stats.TestResult;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The likelihood ratio test. */
@Command(
        name = "ratio",
        description = "Does a restriction hold? The likelihood ratio of two nested models.",
        footer = {
            "%n--fix applies to RESTRICTED alone, and --free to WIDER alone. Examples:",
            "  regimevol test ratio garch garch:leverage=true simulated-bars.csv",
            "  regimevol test ratio msm msm simulated-bars.csv -k 6 --fix b=3"
        })
final class RatioCommand implements Subcommand {
    @Parameters(index = "0+", paramLabel = "RESTRICTED", description = TestFlags.FITTED)
    private String restrictedModel;

    @Parameters(index = "0+", paramLabel = "WIDER", description = "The model of which RESTRICTED is a special case.")
    private String widerModel;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Trial trial = flags.read(streams, restrictedModel, widerModel);
        trial.subjects().forEach(Subject::requireMaximumLikelihood);
        Subject narrow = trial.subjects().getFirst();
        Subject wide = trial.subjects().getLast();
        Nesting.obstacle(narrow.spec(), wide.spec()).ifPresent(reason -> {
            throw new BadInputException(narrow.label() + " cannot be tested as a restriction of " + wide.label() + ": "
                    + reason + "; 'test vuong' compares models that are not nested");
        });
        FitOptions holding = Estimator.holding(trial.common(), narrow.options().fixed());
        FitOptions freeing = trial.common();
        for (String name : wide.options().freed()) {
            freeing = freeing.withFreed(name);
        }
        if (!holding.fixed().keySet().containsAll(wide.options().fixed().keySet())) {
            throw new BadInputException(
                    "--fix applies to " + narrow.label() + ", which lacks a parameter that it names");
        }
        Fit<?> restricted = trial.fit(narrow.with(holding));
        Fit<?> wider = trial.fit(wide.with(freeing));
        TestResult test = Likelihoods.ratio(restricted, wider);
        trial.findings("Likelihood ratio", 0)
                .put("logLikelihoods", List.of(restricted.logLikelihood(), wider.logLikelihood()))
                .put("freeParameters", List.of(restricted.freeParameters(), wider.freeParameters()))
                .table(new Table("model", "log-likelihood", "parameters")
                        .row(
                                narrow.label() + " (restricted)",
                                Table.fixed(restricted.logLikelihood(), 3),
                                restricted.freeParameters())
                        .row(wide.label(), Table.fixed(wider.logLikelihood(), 3), wider.freeParameters()))
                .test("ratio", "likelihood ratio", test)
                .remark(
                        "A small p-value rejects the restriction. It assumes that the wider model's error law is right.")
                .remark(
                        "It is too large for a restriction on a bound, such as normal errors against t, or an alpha of 0.")
                .print();
    }
}
