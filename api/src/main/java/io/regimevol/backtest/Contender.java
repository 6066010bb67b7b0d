package io.regimevol.backtest;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import org.jspecify.annotations.Nullable;

/** A model that takes part in a backtest, under a label of its own. */
public final class Contender {
    private final String label;
    private final Spec<?> spec;
    private final FitOptions fitOptions;
    private final @Nullable Model given;

    private Contender(String label, Spec<?> spec, FitOptions fitOptions, @Nullable Model given) {
        this.label = label;
        this.spec = spec;
        this.fitOptions = fitOptions;
        this.given = given;
    }

    /** Returns a contender that is fitted with the default options, and labelled with the model's name. */
    public static Contender of(Spec<?> spec) {
        return of(spec.name(), spec, FitOptions.defaults());
    }

    /** Returns a contender that is fitted with these options. The backtest sets the threads and skips the errors. */
    public static Contender of(String label, Spec<?> spec, FitOptions fitOptions) {
        return new Contender(label, spec, fitOptions, null);
    }

    /** Returns a contender that is never fitted. Whether its parameters saw the test period is the caller's concern. */
    public static Contender given(String label, Model model) {
        return new Contender(label, model.spec(), FitOptions.defaults(), model);
    }

    String label() {
        return label;
    }

    Spec<?> spec() {
        return spec;
    }

    FitOptions fitOptions() {
        return fitOptions;
    }

    @Nullable
    Model givenModel() {
        return given;
    }
}
