package io.regimevol.internal.family.garch;

/** The derivatives of a log-likelihood by each coefficient of a {@link Recursion}, as a backward pass gathers them. */
final class CoefficientGradient {
    double mu;
    double phi;

    double presample;
    final double[] shapes;
    final double[] omega;
    final double[] alpha;
    final double[] beta;
    final double[] transition;
    private final CoefficientIndex index;

    CoefficientGradient(CoefficientIndex index) {
        this.index = index;
        shapes = new double[index.structure.shocks().shapes().size()];
        omega = new double[index.omega.length];
        alpha = new double[index.alpha.length];
        beta = new double[index.beta.length];
        transition = new double[index.transition.length];
    }

    /** Spreads a derivative by a regime's persistence at one lag over its coefficients. */
    void addPersistence(int regime, int lag, double slope) {
        if (lag < index.varianceLags) {
            beta[lag * index.regimes + regime] += slope;
        }
        for (int n = lag * index.newsPerLag; n < Math.min(index.news, (lag + 1) * index.newsPerLag); n++) {
            alpha[n * index.regimes + regime] += index.share(n) * slope;
        }
    }

    void addPersistence(int regime, double slope) {
        for (int lag = 0; lag < Math.max(index.varianceLags, index.news); lag++) {
            addPersistence(regime, lag, slope);
        }
    }

    /** Adds them to a gradient in the order of the parameters. */
    void addTo(double[] gradient) {
        CoefficientIndex.add(gradient, index.mu, mu);
        CoefficientIndex.add(gradient, index.phi, phi);
        for (int i = 0; i < shapes.length; i++) {
            gradient[index.shapes + i] += shapes[i];
        }
        CoefficientIndex.add(gradient, index.presample, presample);
        add(gradient, index.omega, omega);
        add(gradient, index.alpha, alpha);
        add(gradient, index.beta, beta);
        for (int cell = 0; cell < transition.length; cell++) {
            int staying = cell / index.regimes * (index.regimes + 1);
            CoefficientIndex.add(gradient, index.transition[cell], transition[cell] - transition[staying]);
        }
    }

    private static void add(double[] gradient, int[] places, double[] sums) {
        for (int i = 0; i < places.length; i++) {
            CoefficientIndex.add(gradient, places[i], sums[i]);
        }
    }
}
