package io.regimevol.garch;

/** The derivatives of a log-likelihood by each coefficient of a {@link Recursion}, as a backward pass gathers them. */
final class Slopes {
    double mu;
    double phi;
    double nu;
    double presample;
    final double[] omega;
    final double[] alpha;
    final double[] beta;
    final double[] transition;
    private final Layout layout;

    Slopes(Layout layout) {
        this.layout = layout;
        omega = new double[layout.omega.length];
        alpha = new double[layout.alpha.length];
        beta = new double[layout.beta.length];
        transition = new double[layout.transition.length];
    }

    /** Spreads a derivative by a regime's persistence at one lag over its coefficients. */
    void addPersistence(int regime, int lag, double slope) {
        if (lag < layout.varianceLags) {
            beta[lag * layout.regimes + regime] += slope;
        }
        for (int n = lag * layout.newsPerLag; n < Math.min(layout.news, (lag + 1) * layout.newsPerLag); n++) {
            alpha[n * layout.regimes + regime] += layout.share(n) * slope;
        }
    }

    void addPersistence(int regime, double slope) {
        for (int lag = 0; lag < Math.max(layout.varianceLags, layout.news); lag++) {
            addPersistence(regime, lag, slope);
        }
    }

    /** Adds them to a gradient in the order of the parameters. */
    void addTo(double[] gradient) {
        Layout.add(gradient, layout.mu, mu);
        Layout.add(gradient, layout.phi, phi);
        Layout.add(gradient, layout.nu, nu);
        Layout.add(gradient, layout.presample, presample);
        add(gradient, layout.omega, omega);
        add(gradient, layout.alpha, alpha);
        add(gradient, layout.beta, beta);
        for (int cell = 0; cell < transition.length; cell++) {
            int staying = cell / layout.regimes * (layout.regimes + 1);
            Layout.add(gradient, layout.transition[cell], transition[cell] - transition[staying]);
        }
    }

    private static void add(double[] gradient, int[] places, double[] slopes) {
        for (int i = 0; i < places.length; i++) {
            Layout.add(gradient, places[i], slopes[i]);
        }
    }
}
