package io.regimevol.internal.estimate;

import java.util.Arrays;

/** The negative Hessian and each observation's score at one point, by differences of the exact gradient. */
public final class Derivatives {
    private static final double ON_BOUND = 1e-7;

    private final Space space;
    private final double[] point;
    private final double[][] information;
    private final double[][] scores;
    private final boolean[] onBound;

    /** Differentiates by each free parameter: centrally, or to one side where evaluations are costly or barred. */
    public Derivatives(Surface surface, double[] theta) {
        space = surface.space();
        point = space.toSearch(theta);
        int n = point.length;
        information = new double[n][n];
        scores = new double[n][surface.problem().observations()];
        onBound = new boolean[n];
        boolean central = !surface.problem().effort().costly();
        double step = central ? 1e-5 : 1e-6;

        // Probe 0 is the point itself, then come the steps up, then the steps down.
        Probe[] probes = new Probe[central ? 2 * n + 1 : n + 1];
        surface.inParallel(probes.length, (i, worker) -> {
            double[] moved = point.clone();
            if (i > 0) {
                int axis = (i - 1) % n;
                boolean up = central ? i <= n : space.room(axis, point, 1) > step;
                moved[axis] = space.clamp(axis, point[axis] + (up ? step : -step));
            }
            probes[i] = new Probe(surface, worker, moved);
        });
        for (int axis = 0; axis < n; axis++) {
            Probe one = probes[1 + axis];
            Probe other = central ? probes[1 + n + axis] : probes[0];
            double room = Math.min(space.room(axis, point, 1), space.room(axis, point, -1));
            onBound[axis] = room < ON_BOUND || !one.admissible || !other.admissible;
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

    private void difference(int axis, Probe one, Probe other) {
        double width = one.point[axis] - other.point[axis];
        Arrays.setAll(information[axis], j -> (other.gradient[j] - one.gradient[j]) / width);
        Arrays.setAll(scores[axis], t -> (one.terms[t] - other.terms[t]) / width);
    }

    Space space() {
        return space;
    }

    double[] point() {
        return point;
    }

    double information(int first, int second) {
        return information[first][second];
    }

    double[] scores(int axis) {
        return scores[axis];
    }

    boolean onBound(int axis) {
        return onBound[axis];
    }

    private static final class Probe {
        final double[] point;
        final double[] terms;
        final double[] gradient;
        final boolean admissible;

        Probe(Surface surface, int worker, double[] point) {
            this.point = point;
            terms = surface.newTerms();
            gradient = new double[point.length];
            admissible = surface.gradient(worker, point, terms, gradient) > Double.NEGATIVE_INFINITY;
        }
    }
}
