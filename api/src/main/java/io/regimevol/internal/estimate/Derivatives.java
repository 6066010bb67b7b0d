package io.regimevol.internal.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The negative Hessian and each observation's score at one point, by differences of the exact gradient. */
public final class Derivatives {
    private static final double ON_BOUND = 1e-7;

    final FreeParameters free;
    final double[] point;
    final double[][] information;
    final double[][] scores;
    final boolean[] onBound;

    /** Differentiates by each free parameter: centrally, or to one side where evaluations are costly or barred. */
    public Derivatives(Objective objective, double[] theta) {
        this(objective, theta, null);
    }

    /** Does the same, given the evaluation at {@code theta} if a search of the same space has left it. */
    public Derivatives(Objective objective, double[] theta, @Nullable Evaluation centre) {
        free = objective.free();
        point = centre == null ? free.toSearch(theta) : centre.point;
        int n = point.length;
        information = new double[n][n];
        scores = new double[n][objective.problem().observations()];
        onBound = new boolean[n];
        boolean central = !objective.costly();
        double fine = central ? 1e-5 : 1e-6;
        // A maximum often lies on a kink, where a fine step sees a false curvature. This one is about a standard error.
        double wide = 5 / Math.sqrt(objective.problem().observations());

        // Probe 0 is the point itself, which central differences do without. The steps up follow, then those down.
        Evaluation[] evaluations = new Evaluation[central ? 2 * n + 1 : n + 1];
        int first = central || centre != null ? 1 : 0;
        if (centre != null) {
            evaluations[0] = centre;
        }
        objective.inParallel(evaluations.length - first, (task, worker) -> {
            int i = first + task;
            double[] moved = point.clone();
            if (i > 0) {
                int axis = (i - 1) % n;
                double step = objective.problem().hasKinks(free.parameterOf(axis)) ? wide : fine;
                boolean up = central ? i <= n : free.room(axis, point, 1) > step;
                moved[axis] = free.clamp(axis, point[axis] + (up ? step : -step));
            }
            evaluations[i] = new Evaluation(objective, worker, moved);
        });
        for (int axis = 0; axis < n; axis++) {
            Evaluation one = evaluations[1 + axis];
            Evaluation other = central ? evaluations[1 + n + axis] : evaluations[0];
            double room = Math.min(free.room(axis, point, 1), free.room(axis, point, -1));
            onBound[axis] = room < ON_BOUND || !one.admissible() || !other.admissible();
            if (!onBound[axis]) {
                difference(axis, one, other);
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                information[i][j] = 0.5 * (information[i][j] + information[j][i]);
                information[j][i] = information[i][j];
            }
        }
    }

    private void difference(int axis, Evaluation one, Evaluation other) {
        double width = one.point[axis] - other.point[axis];
        Arrays.setAll(information[axis], j -> (other.gradient[j] - one.gradient[j]) / width);
        Arrays.setAll(scores[axis], t -> (one.terms[t] - other.terms[t]) / width);
    }
}
