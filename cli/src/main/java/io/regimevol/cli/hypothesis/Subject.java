package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.backtest.Contender;
import io.regimevol.store.SavedModel;
import org.jspecify.annotations.Nullable;

/**
 * A model under test.
 *
 * @param saved its file, or null if it is to be fitted with the options
 */
record Subject(
        String label,
        Spec<?> spec,
        FitOptions options,
        @Nullable SavedModel saved) {
    Subject with(FitOptions other) {
        return new Subject(label, spec, other, saved);
    }

    Contender contender() {
        return saved == null
                ? Contender.of(label, spec, options)
                : Contender.given(label, saved.model(), saved.warnings());
    }

    void requireDensity() {
        if (!spec.hasDensity()) {
            throw new BadInputException(label + " forecasts no distribution, which this test needs");
        }
    }

    /** Refuses what would not give a likelihood ratio its chi-squared law. */
    void requireMaximumLikelihood() {
        if (!spec.hasExactLikelihood() || options.particles() > 0) {
            throw new BadInputException(label + " has no exact likelihood here, which a likelihood ratio needs");
        }
        if (options.method() != FitOptions.Method.DEFAULT && options.method() != FitOptions.Method.FULL) {
            throw new BadInputException("a likelihood ratio needs full maximum likelihood, so leave out --method");
        }
    }
}
