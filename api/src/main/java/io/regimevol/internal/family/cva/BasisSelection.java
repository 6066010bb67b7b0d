package io.regimevol.internal.family.cva;

import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One round of the paper's step 2. From random radial functions it takes, one at a time, the one that most reduces the
 * squared error of the one-step regression (8), which also holds a constant and the lags.
 */
final class BasisSelection {
    private static final int CANDIDATES_PER_CHOICE = 4;

    /** A column that keeps less than this share of its square beside those chosen is rounding noise. */
    private static final double DEPENDENT = 1e-12;

    // Radii and the scatter of centres, in root mean square distances of a past from the mean past.
    private static final double LEAST_RADIUS = 0.3;
    private static final double RADIUS_RANGE = 10;
    private static final double SCATTER = 0.3;

    private final List<RadialFunction> candidates = new ArrayList<>();
    private final double[][] columns;
    private final double[] squares;
    private final double[] residual;

    private BasisSelection(double[][] pasts, double[] targets, int count, RandomGenerator random) {
        int lags = pasts[0].length;
        columns = new double[count + 1 + lags][pasts.length];
        residual = targets.clone();
        Arrays.fill(columns[count], 1);
        double variance = 0;
        for (int i = 0; i < lags; i++) {
            int lag = i;
            double[] column = columns[count + 1 + i];
            Arrays.setAll(column, t -> pasts[t][lag]);
            double mean = Vectors.mean(column);
            variance += Arrays.stream(column).map(y -> (y - mean) * (y - mean)).sum() / column.length;
        }
        for (int n = 0; n < count; n++) {
            RadialFunction candidate = draw(pasts, Math.sqrt(variance), random);
            candidates.add(candidate);
            Arrays.setAll(columns[n], t -> candidate.at(pasts[t]));
        }
        squares = Arrays.stream(columns)
                .mapToDouble(column -> Vectors.dot(column, column))
                .toArray();
        for (int n = count; n < columns.length; n++) {
            project(n);
        }
    }

    /** Chooses the functions that fill a basis; {@code pasts} has one row per target. */
    static List<RadialFunction> choose(CvaStructure form, double[][] pasts, double[] targets, RandomGenerator random) {
        List<RadialFunction> chosen = new ArrayList<>();
        while (chosen.size() < form.radialFunctions()) {
            int wanted = Math.min(form.select(), form.radialFunctions() - chosen.size());
            BasisSelection round = new BasisSelection(pasts, targets, CANDIDATES_PER_CHOICE * form.select(), random);
            for (int n = 0; n < wanted; n++) {
                chosen.add(round.takeBest());
            }
        }
        return chosen;
    }

    private static RadialFunction draw(double[][] pasts, double spread, RandomGenerator random) {
        double[] centre = pasts[random.nextInt(pasts.length)].clone();
        for (int i = 0; i < centre.length; i++) {
            centre[i] += SCATTER * spread / Math.sqrt(centre.length) * random.nextGaussian();
        }
        return new RadialFunction(centre, spread * LEAST_RADIUS * Math.pow(RADIUS_RANGE, random.nextDouble()));
    }

    private RadialFunction takeBest() {
        int best = 0;
        double bestGain = -1;
        for (int n = 0; n < candidates.size(); n++) {
            if (!taken(n)) {
                double square = Vectors.dot(columns[n], columns[n]);
                double overlap = Vectors.dot(columns[n], residual);
                double gain = square > DEPENDENT * squares[n] ? overlap * overlap / square : 0;
                if (gain > bestGain) {
                    best = n;
                    bestGain = gain;
                }
            }
        }
        project(best);
        return candidates.get(best);
    }

    private boolean taken(int column) {
        return columns[column].length == 0;
    }

    /** Takes a column, and removes its direction from the residual and from all other columns. */
    private void project(int index) {
        double[] column = columns[index];
        columns[index] = new double[0];
        double square = Vectors.dot(column, column);
        if (square > DEPENDENT * squares[index]) {
            Vectors.addMultiple(residual, -Vectors.dot(residual, column) / square, column);
            for (double[] other : columns) {
                Vectors.addMultiple(other, -Vectors.dot(other, column) / square, column);
            }
        }
    }
}
