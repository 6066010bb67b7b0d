package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/**
 * Counts how often a default fit ends more than 0.5 below the best of many climbs from random starts. Its arguments are
 * the family, the first case's number, the number of cases, the number of starts, and a folder that keeps the optima.
 */
public final class ModeStudy {
    static final double MISS = 0.5;

    private static final FitOptions OPTIONS =
            FitOptions.defaults().withThreads(1).withStandardErrors(false);

    /** The best of the climbs, the best that drew no warning about its long run, and the former's parameters. */
    record Optimum(double any, double undoubted, String parameters) {
        /** Returns how far a fit falls short. One that set a maximum aside on purpose is held to the others. */
        double shortfall(Fit<?> fit) {
            return (warns(fit, Warning.Kind.SET_ASIDE) ? undoubted : any) - fit.logLikelihood();
        }
    }

    private ModeStudy() {}

    public static void main(String[] arguments) throws IOException {
        String family = arguments[0];
        int first = Integer.parseInt(arguments[1]);
        int cases = Integer.parseInt(arguments[2]);
        int starts = Integer.parseInt(arguments[3]);
        Path folder = Files.createDirectories(Path.of(arguments[4]));
        int misses = 0;
        int better = 0;
        for (int number = first; number < first + cases; number++) {
            StudyCase study = new StudyCase(family, number);
            Optimum optimum = kept(folder.resolve(family + "-" + number + "-" + starts), study, starts);
            Fit<?> fit = defaultFit(study);
            double shortfall = optimum.shortfall(fit);
            better += shortfall < -MISS ? 1 : 0;
            if (shortfall > MISS) {
                misses++;
                System.out.printf(
                        Locale.ROOT,
                        "case %d, %s, %d periods: short by %.2f%n  fit  %s%n  best %s%n",
                        number,
                        study.spec.options().values(),
                        fit.observations(),
                        shortfall,
                        describe(fit),
                        optimum.parameters());
            }
        }
        System.out.printf(
                "%s: %d misses in %d; the default fit beat every start in %d%n", family, misses, cases, better);
    }

    static Fit<?> defaultFit(StudyCase study) {
        return study.spec.fit(OPTIONS, study.columns);
    }

    private static Optimum kept(Path file, StudyCase study, int starts) throws IOException {
        if (!Files.exists(file)) {
            Optimum optimum = bestOf(study, starts);
            Files.writeString(file, optimum.any() + "\n" + optimum.undoubted() + "\n" + optimum.parameters());
        }
        String[] lines = Files.readString(file).split("\n", -1);
        return new Optimum(Double.parseDouble(lines[0]), Double.parseDouble(lines[1]), lines[2]);
    }

    /** A climb that ends at a spike or an absurd long run would go on to the default search, so it is cut off there. */
    static Optimum bestOf(StudyCase study, int starts) {
        FitOptions climbOnly = OPTIONS.withProgress((stage, evaluations, best) -> {
            if (!stage.equals(Search.WARM_STAGE)) {
                throw new CancellationException();
            }
        });
        double any = Double.NEGATIVE_INFINITY;
        double undoubted = any;
        String parameters = "";
        for (int i = 0; i < starts; i++) {
            Fit<?> fit;
            try {
                fit = study.spec.fit(climbOnly.withWarmStart(study.randomStart()), study.columns);
            } catch (CancellationException | BadInputException noEstimate) {
                continue;
            }
            if (fit.logLikelihood() > any) {
                any = fit.logLikelihood();
                parameters = describe(fit);
            }
            undoubted = warns(fit, Warning.Kind.LONG_RUN) ? undoubted : Math.max(undoubted, fit.logLikelihood());
        }
        return new Optimum(any, undoubted, parameters);
    }

    private static boolean warns(Fit<?> fit, Warning.Kind kind) {
        return ((FitResult<?>) fit).warns(kind);
    }

    private static String describe(Fit<?> fit) {
        StringBuilder text = new StringBuilder();
        fit.model()
                .parameters()
                .forEach((name, value) -> text.append(String.format(Locale.ROOT, "%s=%.4g ", name, value)));
        return text.toString();
    }
}
