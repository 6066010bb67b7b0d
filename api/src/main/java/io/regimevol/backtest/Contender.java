package io.regimevol.backtest;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model that takes part in a backtest, under a label of its own. */
public final class Contender {
    private final String label;
    private final Spec<?> spec;
    private final FitOptions fitOptions;
    private final @Nullable Model given;
    private final List<String> warnings;

    private Contender(String label, Spec<?> spec, FitOptions fitOptions, @Nullable Model given, List<String> warnings) {
        this.label = label;
        this.spec = spec;
        this.fitOptions = fitOptions;
        this.given = given;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns a contender that is fitted with the default options, and labelled with the model's name. */
    public static Contender of(Spec<?> spec) {
        return of(spec.name(), spec, FitOptions.defaults());
    }

    /** Returns a contender that is fitted with these options. The backtest sets the threads and skips the errors. */
    public static Contender of(String label, Spec<?> spec, FitOptions fitOptions) {
        return new Contender(label, spec, fitOptions, null, List.of());
    }

    /** Returns a contender that is never fitted. Whether its parameters saw the test period is the caller's concern. */
    public static Contender given(String label, Model model) {
        return given(label, model, List.of());
    }

    /** Likewise, with the warnings of the model's own fit, which its {@link Window} repeats. */
    public static Contender given(String label, Model model, List<String> warnings) {
        return new Contender(label, model.spec(), FitOptions.defaults(), model, warnings);
    }

    List<String> warnings() {
        return warnings;
    }

    /** The names of the parameters that a fit is free to choose. */
    List<String> estimatedParameters(Spec<?> fitted) {
        return fitted.parameters().stream()
                .filter(parameter ->
                        parameter.defaultValue().isEmpty() || fitOptions.freed().contains(parameter.name()))
                .map(Parameter::name)
                .filter(name -> !fitOptions.fixed().containsKey(name))
                .toList();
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
