package io.regimevol.internal.estimate;

import io.regimevol.FitOptions;
import io.regimevol.internal.Workers;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A problem's likelihood over its free parameters in search coordinates, with a work space for each thread. */
public final class Objective implements AutoCloseable {
    private static final double SCORE_STEP = 1e-6;

    private final Problem problem;
    private final FreeParameters free;
    private final FitOptions.Progress progress;
    private final @Nullable Likelihood[] likelihoods;
    private final AtomicInteger evaluations = new AtomicInteger();
    private Problem.Effort effort;

    /** Whether the second work space is idle while a costly evaluation runs. */
    private boolean secondIsIdle;

    private String stage = "search";
    private double best = Double.NaN;

    /** The NaN entries of {@code fixed} are free. */
    public Objective(Problem problem, double[] fixed, FitOptions options) {
        this.problem = problem;
        free = new FreeParameters(problem.coordinates(), fixed);
        progress = options.progress();
        effort = problem.effort();
        likelihoods = new Likelihood[Math.clamp(problem.maxThreads(), 1, options.threads())];
    }

    Problem problem() {
        return problem;
    }

    Problem.Effort effort() {
        return effort;
    }

    boolean costly() {
        return effort.costly();
    }

    /** Changes the effort, between rounds. */
    void spend(Problem.Effort more) {
        effort = more;
    }

    public FreeParameters free() {
        return free;
    }

    /** Sets what the next progress reports say. */
    public void announce(String stage, double best) {
        this.stage = stage;
        this.best = best;
    }

    public int evaluations() {
        return evaluations.get();
    }

    /** Lets the progress reports count on from an earlier objective. */
    void countFrom(int earlier) {
        evaluations.set(earlier);
    }

    String stage() {
        return stage;
    }

    void inParallel(int count, Workers.Task task) {
        secondIsIdle = count == 1 && likelihoods.length > 1 && costly();
        Workers.run(count, likelihoods.length, task);
    }

    double[] newTerms() {
        return new double[problem.observations()];
    }

    /** Returns the log-likelihood, or negative infinity where there is none. */
    double value(int worker, double[] point, double[] terms) {
        double value = likelihood(worker).value(free.toTheta(point), terms);
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Returns each observation's slope along one axis, given the terms at the point; zeros if no step is allowed. */
    double[] scores(int worker, double[] point, double[] terms, int axis) {
        double[] moved = point.clone();
        double step = free.room(axis, point, 1) > SCORE_STEP ? SCORE_STEP : -SCORE_STEP;
        moved[axis] += step;
        double[] scores = newTerms();
        boolean admissible = value(worker, moved, scores) > Double.NEGATIVE_INFINITY;
        if (!admissible) {
            step = -step;
            moved[axis] = free.clamp(axis, point[axis] + step);
            admissible = value(worker, moved, scores) > Double.NEGATIVE_INFINITY;
        }
        for (int t = 0; t < scores.length; t++) {
            scores[t] = admissible ? (scores[t] - terms[t]) / step : 0;
        }
        return scores;
    }

    /** Returns the log-likelihood as {@link #value} does, and writes the gradient in search coordinates. */
    double gradient(int worker, double[] point, double[] terms, double[] gradient) {
        double[] byParameter = new double[free.parameters()];
        double[] theta = free.toTheta(point);
        double value = secondIsIdle
                ? likelihood(worker).gradientWith(workSpace(1), theta, terms, byParameter)
                : likelihood(worker).gradient(theta, terms, byParameter);
        boolean finite = Double.isFinite(value);
        for (int axis = 0; axis < gradient.length; axis++) {
            gradient[axis] = byParameter[free.parameterOf(axis)] * free.slope(axis, point);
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
        return workSpace(worker);
    }

    private Likelihood workSpace(int worker) {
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
