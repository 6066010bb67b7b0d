package io.regimevol.internal.estimate;

import io.regimevol.FitOptions;
import io.regimevol.internal.Workers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A problem's likelihood over its free parameters in search coordinates, with a work space for each thread. */
public final class Surface implements AutoCloseable {
    private final Problem problem;
    private final Space space;
    private final FitOptions.Progress progress;
    private final @Nullable Likelihood[] likelihoods;
    private final AtomicInteger evaluations = new AtomicInteger();
    private String stage = "search";
    private double best = Double.NaN;

    public Surface(Problem problem, Space space, FitOptions options) {
        this.problem = problem;
        this.space = space;
        progress = options.progress();
        likelihoods = new Likelihood[Math.clamp(problem.maxThreads(), 1, options.threads())];
    }

    Problem problem() {
        return problem;
    }

    public Space space() {
        return space;
    }

    /** Sets what the next progress reports say. */
    public void announce(String stage, double best) {
        this.stage = stage;
        this.best = best;
    }

    String stage() {
        return stage;
    }

    void inParallel(int count, Workers.Task task) {
        Workers.run(count, likelihoods.length, task);
    }

    double[] newTerms() {
        return new double[problem.observations()];
    }

    /** Returns the log-likelihood, or negative infinity where there is none. */
    double value(int worker, double[] point, double[] terms) {
        double value = likelihood(worker).value(space.toTheta(point), terms);
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Does the same, and writes the gradient in search coordinates. */
    double gradient(int worker, double[] point, double[] terms, double[] gradient) {
        double[] byParameter = new double[space.parameters()];
        double value = likelihood(worker).gradient(space.toTheta(point), terms, byParameter);
        boolean finite = Double.isFinite(value);
        for (int axis = 0; axis < gradient.length; axis++) {
            gradient[axis] = byParameter[space.parameterOf(axis)] * space.slope(axis, point);
            finite &= Double.isFinite(gradient[axis]);
        }
        return finite ? value : Double.NEGATIVE_INFINITY;
    }

    private Likelihood likelihood(int worker) {
        int count = evaluations.incrementAndGet();
        if (worker == 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the fit was interrupted");
            }
            progress.report(stage, count, best);
        }
        Likelihood likelihood = likelihoods[worker];
        if (likelihood == null) {
            likelihood = problem.newLikelihood();
            likelihoods[worker] = likelihood;
        }
        return likelihood;
    }

    @Override
    public void close() {
        for (Likelihood likelihood : likelihoods) {
            if (likelihood != null) {
                likelihood.close();
            }
        }
    }
}
