package io.regimevol.internal.model;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.ShockLaw;

/**
 * The filter of a return whose errors feed back into a state of a few numbers, as in GARCH.
 *
 * @param <S> that state
 */
public abstract class FeedbackFilter<S extends FeedbackFilter.State> extends AbstractUnivariateFilter
        implements RecursiveForecast {
    /** A state that a filter moves, and that each simulated future copies. */
    public interface State extends FeedbackSampler.Future {
        State copy();

        void skip();

        double[] save();

        void load(double[] values);
    }

    protected final S state;
    protected final ShockLaw errors;
    private final double[] initial;

    protected FeedbackFilter(Model model, S state, ShockLaw errors) {
        super(model);
        this.state = state;
        this.errors = errors;
        initial = state.save();
    }

    @Override
    protected final void skip() {
        state.skip();
    }

    @Override
    protected final void restart() {
        state.load(initial);
    }

    @Override
    protected final double[] exportState() {
        return state.save();
    }

    @Override
    protected final void importState(double[] values) {
        state.load(values);
    }

    @Override
    public final double mean() {
        requireOpen();
        return state.mean();
    }

    @Override
    public final PathSampler paths() {
        requireOpen();
        return new FeedbackSampler(errors, state.copy()::copy);
    }
}
