package io.regimevol.internal.family.duration;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.kernel.duration.DurationEmissions;
import io.regimevol.kernel.duration.DurationTape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A likelihood that is conditional on the first observation, and takes one step of a duration tape for each other. */
public abstract class ChainLikelihood implements Likelihood {
    private final int periods;
    private @Nullable DurationTape tape;

    protected ChainLikelihood(int periods) {
        this.periods = periods;
    }

    /** Runs the sample over {@link #load a fresh tape} and fills {@code terms}, or returns null if inadmissible. */
    protected abstract @Nullable DurationTape forward(double[] theta, double[] terms);

    /** Goes back over the tape of the latest {@link #forward}, and adds to a gradient that starts at zero. */
    protected abstract void backward(DurationTape recorded, double[] theta, double[] gradient);

    protected final DurationTape load(DurationEmissions emissions) {
        if (tape == null) {
            tape = new DurationTape(emissions, Math.max(0, periods - 1));
        } else {
            tape.load(emissions);
        }
        return tape;
    }

    @Override
    public final double value(double[] theta, double[] terms) {
        return forward(theta, terms) == null ? Double.NEGATIVE_INFINITY : Vectors.sum(terms);
    }

    @Override
    public final double gradient(double[] theta, double[] terms, double[] gradient) {
        Arrays.fill(gradient, 0);
        DurationTape recorded = forward(theta, terms);
        if (recorded == null) {
            return Double.NEGATIVE_INFINITY;
        }
        recorded.turn();
        backward(recorded, theta, gradient);
        return Vectors.sum(terms);
    }

    /** Returns the tape of the sample at a model's own parameters. */
    final DurationTape record(double[] theta) {
        DurationTape recorded = forward(theta, new double[periods]);
        if (recorded == null) {
            throw new IllegalStateException("a model's own parameters are inadmissible");
        }
        return recorded;
    }

    @Override
    public final void close() {
        if (tape != null) {
            tape.close();
        }
    }
}
