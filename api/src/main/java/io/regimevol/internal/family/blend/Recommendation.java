package io.regimevol.internal.family.blend;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.internal.family.garch.GarchStructure;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.internal.spec.Measure;
import io.regimevol.internal.spec.Options;
import java.util.Arrays;
import java.util.Locale;

/** What {@code auto} chooses. Each choice is a blend, as members that err in different ways make up for each other. */
final class Recommendation {
    /** Ten years of days. Older years often belong to another regime, such as a peg, which misleads the components. */
    private static final int RECENT_DAYS = 2500;

    private Recommendation() {}

    /** Returns the members of the blend. */
    static String members(Measure measure, boolean intraday, double[][] columns, FitOptions options) {
        if (measure == Measure.REALIZED && Arrays.stream(columns[0]).allMatch(variance -> variance > 0)) {
            return "har+msm/observe=realized/leverage=true/drift=true";
        }
        if (measure != Measure.RETURNS) {
            return withAndWithoutDrift("msm/observe=" + measure.name().toLowerCase(Locale.ROOT) + "/leverage=true");
        }
        String leverage = showsLeverage(columns, options) ? "/leverage=true" : "";
        // Within the day, GARCH's single pace and fixed level are far behind, and only hold a blend back.
        return intraday
                ? withAndWithoutDrift("msm/dist=t" + leverage)
                : "garch" + leverage + "+msm/dist=t" + leverage + "/last=" + RECENT_DAYS;
    }

    private static String withAndWithoutDrift(String member) {
        return member + "+" + member + "/drift=true";
    }

    /** Schwarz's criterion on the leverage term of GARCH, with an error that allows for fat tails. */
    private static boolean showsLeverage(double[][] columns, FitOptions options) {
        try {
            Fit<?> fit = PlainModel.spec(GarchStructure.SINGLE.parse(Options.of("leverage", true)))
                    .fit(
                            FitOptions.defaults().withThreads(options.threads()).withProgress(options.progress()),
                            columns);
            double statistic = fit.model().parameters().getOrDefault("gamma1", 0.0)
                    / fit.robustStandardErrors().getOrDefault("gamma1", Double.NaN);
            return statistic * statistic > Math.log(fit.observations());
        } catch (BadInputException noRegularMaximum) {
            return false;
        }
    }
}
