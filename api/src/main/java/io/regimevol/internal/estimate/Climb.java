package io.regimevol.internal.estimate;

import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One quasi-Newton ascent inside a box, taken a step at a time so that a search can race several. */
final class Climb {
    private static final int MAX_STEPS = 400;
    private static final int MAX_BACKTRACKS = 12;
    private static final double LONGEST_STEP = 1.5;

    private final Objective objective;
    private final FreeParameters free;
    private double[] point;
    private double value;
    private double[] gradient;
    private double[] direction;
    private @Nullable Curvature curvature;
    private double expectedGain = Double.POSITIVE_INFINITY;
    private double lastGain = Double.POSITIVE_INFINITY;
    private int steps;
    private boolean freshCurvature;
    private boolean stuck;
    private @Nullable Evaluation summit;

    /** Starts at a point whose value is known. A curvature from a similar point saves measuring one. */
    Climb(Objective objective, double[] point, double value, @Nullable Curvature borrowed) {
        this.objective = objective;
        this.point = point;
        this.value = value;
        free = objective.free();
        gradient = new double[point.length];
        direction = new double[point.length];
        curvature = borrowed == null ? null : borrowed.copy();
    }

    double[] point() {
        return point;
    }

    double[] theta() {
        return free.toTheta(point);
    }

    double value() {
        return value;
    }

    int steps() {
        return steps;
    }

    @Nullable
    Curvature curvature() {
        return curvature;
    }

    /** Returns the evaluation at the present point, where evaluations are costly enough to keep. */
    @Nullable
    Evaluation summit() {
        return summit;
    }

    /** Returns a guess at what is left to gain. */
    double promise() {
        return stuck ? 0 : objective.costly() ? 0.5 * expectedGain + 0.2 * lastGain : expectedGain + lastGain;
    }

    /** Tells whether a maximum is reached: the model expects little more, and the last step bore that out. */
    boolean settled(double tolerance) {
        return expectedGain < tolerance && (lastGain < 100 * tolerance || stuck);
    }

    /** Tells whether little is left, also where rounding stopped the climb before it had settled. */
    boolean converged() {
        return expectedGain < 1e-3;
    }

    boolean finished(double tolerance) {
        return stuck || steps >= MAX_STEPS || settled(tolerance);
    }

    /** Returns the squared distance to another climb, in standard errors. */
    double distanceTo(Climb other) {
        double[] gap = Vectors.difference(other.point, point);
        return curvature == null ? Double.POSITIVE_INFINITY : Vectors.dot(gap, curvature.times(gap));
    }

    /** Takes the scores' sums for the first gradient, unless the maximum is so near that their error would matter. */
    void setOut(double[][] scores) {
        Arrays.setAll(gradient, axis -> Arrays.stream(scores[axis]).sum());
        aim(Objects.requireNonNull(curvature));
        if (expectedGain > 0.1) {
            steps = 1;
            lastGain = 0;
        }
    }

    void step(int worker) {
        Curvature bend = curvature;
        if (steps++ == 0) {
            Evaluation first = new Evaluation(objective, worker, point);
            moveTo(first);
            if (!first.admissible()) {
                stuck = true;
                return;
            }
            bend = bend != null ? bend : measureCurvature(worker, first.terms);
            aim(bend);
            if (objective.costly()) {
                // The gradient alone may show that this climb cannot win.
                lastGain = 0;
                return;
            }
        }
        if (bend != null && searchLine(worker, bend)) {
            freshCurvature = false;
            aim(bend);
        } else if (freshCurvature || expectedGain < 1e-7) {
            stuck = true;
        } else {
            double[] terms = objective.newTerms();
            objective.value(worker, point, terms);
            aim(measureCurvature(worker, terms));
        }
    }

    private void moveTo(Evaluation evaluation) {
        point = evaluation.point;
        value = evaluation.value;
        gradient = evaluation.gradient;
        summit = objective.costly() ? evaluation : null;
    }

    private Curvature measureCurvature(int worker, double[] terms) {
        double[][] scores = new double[point.length][];
        Arrays.setAll(scores, axis -> objective.scores(worker, point, terms, axis));
        freshCurvature = true;
        curvature = Curvature.ofScores(scores);
        return curvature;
    }

    /** Sets the direction: the Newton step within the box, damped until no coordinate moves too far. */
    private void aim(Curvature bend) {
        direction = boxedStep(bend, 0);
        for (double damping = 0.01; Vectors.largest(direction) > LONGEST_STEP && damping < 1e30; damping *= 3) {
            direction = boxedStep(bend, damping);
        }
        expectedGain = Vectors.dot(gradient, direction) - 0.5 * Vectors.dot(direction, bend.times(direction));
    }

    /** Raises the quadratic model by walking to each bound in the way, pinning that axis, and aiming again. */
    private double[] boxedStep(Curvature bend, double damping) {
        int n = point.length;
        boolean[] pinned = new boolean[n];
        for (int axis = 0; axis < n; axis++) {
            pinned[axis] = free.room(axis, point, gradient[axis]) <= 1e-12;
        }
        double[] step = new double[n];
        while (true) {
            double[] residual = Vectors.difference(gradient, bend.times(step));
            for (int axis = 0; axis < n; axis++) {
                residual[axis] -= damping * step[axis];
            }
            double[] more = bend.solve(residual, pinned, damping);
            double share = 1;
            int blocking = -1;
            for (int axis = 0; axis < n; axis++) {
                double room = free.room(axis, point, more[axis]) - Math.signum(more[axis]) * step[axis];
                if (!pinned[axis] && share * Math.abs(more[axis]) > room) {
                    share = Math.max(0, room / Math.abs(more[axis]));
                    blocking = axis;
                }
            }
            for (int axis = 0; axis < n; axis++) {
                step[axis] += share * more[axis];
            }
            if (blocking < 0) {
                return step;
            }
            pinned[blocking] = true;
        }
    }

    private boolean searchLine(int worker, Curvature bend) {
        double slope = Vectors.dot(gradient, direction);
        double rounding = 2e-15 * Math.sqrt(objective.problem().observations()) * Math.abs(value);
        double length = 1;
        for (int attempt = 0; attempt < MAX_BACKTRACKS && slope > 1e-15; attempt++) {
            double[] trial = new double[point.length];
            for (int axis = 0; axis < trial.length; axis++) {
                trial[axis] = free.clamp(axis, point[axis] + length * direction[axis]);
            }
            Evaluation evaluation = new Evaluation(objective, worker, trial);
            double gain = evaluation.value - value;
            // Where the gain drowns in rounding, the gradient still shows whether the step was good.
            boolean flatter = Math.abs(Vectors.dot(evaluation.gradient, direction)) < 0.9 * slope;
            if (gain >= 1e-4 * length * slope || (Math.abs(gain) <= rounding && flatter)) {
                bend.update(Vectors.difference(trial, point), Vectors.difference(gradient, evaluation.gradient));
                moveTo(evaluation);
                lastGain = gain <= rounding ? 0 : gain;
                return true;
            }
            double parabola = 0.5 * slope * length / (slope * length - gain);
            length *= Double.isFinite(gain) ? Math.clamp(parabola, 0.1, 0.5) : 0.3;
        }
        return false;
    }
}
