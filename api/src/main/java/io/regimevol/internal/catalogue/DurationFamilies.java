package io.regimevol.internal.catalogue;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.duration.Ddms;
import io.regimevol.duration.MsArch;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.chain.TauChoice;
import io.regimevol.internal.model.Family;
import io.regimevol.internal.model.Options;
import io.regimevol.realized.Armax;
import io.regimevol.realized.ArmaxForm;
import io.regimevol.realized.SmArmax;
import java.util.List;
import java.util.function.IntFunction;

final class DurationFamilies {
    static final List<Family> ALL = List.of(
            new Family(
                    "ddms",
                    "two regimes whose hazard and volatility depend on their duration",
                    List.of("tau"),
                    options -> withTau(options, Hazards.USUAL_TAU, Ddms::spec)),
            new Family(
                    "ms-arch",
                    "ARCH whose intercept switches between two regimes",
                    List.of("p", "tau"),
                    options -> withTau(options, 1, tau -> MsArch.spec(options.integer("p", 3), tau))),
            new Family(
                    "armax",
                    "linear model of realized variance",
                    List.of("q", "variant", "squares"),
                    options -> Armax.spec(form(options))),
            new Family(
                    "sm-armax",
                    "semi-Markov model of realized variance",
                    List.of("tau", "q", "variant", "squares"),
                    options -> withTau(options, Hazards.USUAL_TAU, tau -> SmArmax.spec(tau, form(options)))));

    private DurationFamilies() {}

    private static <M extends Model> Spec<M> withTau(Options options, int usual, IntFunction<Spec<M>> spec) {
        return options.text("tau", "").equalsIgnoreCase(TauChoice.AUTO)
                ? new TauChoice<>(spec)
                : spec.apply(options.integer("tau", usual));
    }

    private static ArmaxForm form(Options options) {
        return ArmaxForm.defaults()
                .withMovingAverageTerms(options.integer("q", 1))
                .withLogs(options.choice("variant", "levels", List.of("levels", "logs"))
                        .equals("logs"))
                .withSquaredReturn(options.flag("squares", true));
    }
}
