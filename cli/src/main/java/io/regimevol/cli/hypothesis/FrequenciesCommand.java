package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.spec.Options;
import io.regimevol.stats.Likelihoods;
import io.regimevol.stats.TestResult;
import io.regimevol.store.Models;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The specification tests of Calvet, Fisher and Thompson (2006), section 5.4. */
@Command(
        name = "frequencies",
        description = "Does one frequency of a multifractal model need a parameter of its own?",
        footer = {"%nExample:", "  regimevol test frequencies msm simulated-bars.csv -k 6"})
final class FrequenciesCommand implements Subcommand {
    @Parameters(index = "0+", paramLabel = "MODEL", description = "msm or bmsm.")
    private String model;

    @Option(
            names = "--own",
            split = ",",
            paramLabel = "NAME",
            description = "The parameters to free in turn. Default: gamma,m0 for msm, and lambda for bmsm.")
    private @Nullable List<String> own;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Trial trial = flags.read(streams, model);
        Subject subject = trial.subjects().getFirst();
        Spec<?> spec = subject.spec();
        if (!Models.optionNames(spec.name()).contains("own") || spec.options().containsKey("own")) {
            throw new BadInputException(
                    "this test is of msm or bmsm without the option own, not of " + subject.label());
        }
        subject.requireMaximumLikelihood();
        List<String> names = own != null ? own : spec.assets() == 1 ? List.of("gamma", "m0") : List.of("lambda");
        names.forEach(name -> freeing(spec, name, 1));
        int k = Integer.parseInt(spec.options().getOrDefault("k", ""));

        Fit<?> restricted = trial.fit(subject);
        Table table = new Table("parameter", "frequency", "restricted", "own", "likelihood ratio", "p-value");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (String name : names) {
            for (int frequency = 1; frequency <= k; frequency++) {
                Spec<?> wide = freeing(spec, name, frequency);
                Map<String, Double> start = new HashMap<>(restricted.model().parameters());
                double usual = valueAt(start, name, frequency - k);
                start.put("own_" + name, usual);
                // From the restricted estimates, or the ratio would measure the gap between two modes.
                FitOptions options = subject.options().withWarmStart(wide.model(start));
                Fit<?> wider = trial.fit(new Subject(name + " of frequency " + frequency, wide, options, null));
                TestResult test = Likelihoods.ratio(restricted, wider);
                double estimate = value(wider.model().parameters(), "own_" + name);
                table.row(name, frequency, usual, estimate, Table.fixed(test.statistic(), 2), Findings.pValue(test));
                Map<String, Object> row = new LinkedHashMap<>();
                row.put("parameter", name);
                row.put("frequency", frequency);
                row.put("restricted", usual);
                row.put("own", estimate);
                row.put("logLikelihood", wider.logLikelihood());
                row.putAll(Findings.fields(test));
                rows.add(row);
            }
        }
        trial.findings("Restrictions of " + spec.name() + " with k = " + k, 0)
                .put("logLikelihood", restricted.logLikelihood())
                .put("parameters", restricted.model().parameters())
                .put("frequencies", rows)
                .table(table)
                .remark("The restricted log-likelihood is " + Table.fixed(restricted.logLikelihood(), 3)
                        + ". Frequency 1 is the slowest.")
                .remark("A small p-value rejects a restriction. With " + rows.size()
                        + " tests, read them at 1%, as the paper does.")
                .print();
    }

    private static Spec<?> freeing(Spec<?> spec, String name, int frequency) {
        Map<String, String> options = new LinkedHashMap<>(spec.options());
        options.putAll(Options.of("own", name, "frequency", frequency));
        return Models.spec(spec.name(), options);
    }

    /** A parameter as it applies {@code -offset} frequencies below the fastest. */
    private static double valueAt(Map<String, Double> parameters, String name, int offset) {
        double value = value(parameters, name);
        return name.equals("gamma")
                ? -Math.expm1(Math.log1p(-value) * Math.pow(value(parameters, "b"), offset))
                : value;
    }

    private static double value(Map<String, Double> parameters, String name) {
        return Objects.requireNonNull(parameters.get(name), name);
    }
}
