package io.regimevol.internal.family.exponential;

import io.regimevol.internal.shock.ShockLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The function ln E exp(c g) for c from 0 to 1, where g is {@link EgarchEquation#news}. It is a power series in the
 * moments of g less its least value, whose terms are all positive. The moments come from quadrature, once per model.
 */
final class NewsMoments {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8, 0, 1);
    private static final int PANELS = 48;
    private static final double NEGLIGIBLE = 1e-17;

    private final double least;
    /** The n-th moment over n!, from n = 1. */
    private final double[] series;

    NewsMoments(EgarchEquation equation, ShockLaw law) {
        double clip = EgarchEquation.CLIP;
        least = Math.min(equation.news(0), Math.min(equation.news(-clip), equation.news(clip)));
        int nodes = PANELS * RULE.getNumberOfPoints();
        double[] points = new double[2 * nodes + 2];
        double[] masses = new double[points.length];
        for (int i = 0; i < 2 * nodes; i++) {
            // The cube crowds the nodes near 0, where a law may have a cusp or a narrow peak.
            int node = i / 2 % RULE.getNumberOfPoints();
            int panel = i / 2 / RULE.getNumberOfPoints();
            double u = (panel + RULE.getPoint(node)) / PANELS;
            points[i] = (i % 2 == 0 ? -clip : clip) * u * u * u;
            masses[i] = 3 * clip * u * u * RULE.getWeight(node) / PANELS * Math.exp(law.logDensity(points[i]));
        }
        points[2 * nodes] = -clip;
        masses[2 * nodes] = law.cdf(-clip);
        points[2 * nodes + 1] = clip;
        masses[2 * nodes + 1] = 1 - law.cdf(clip);
        Arrays.setAll(points, i -> equation.news(points[i]) - least);
        series = moments(points, masses);
    }

    private static double[] moments(double[] values, double[] masses) {
        double mass = Arrays.stream(masses).sum();
        double largest = Arrays.stream(values).max().orElseThrow();
        DoubleStream.Builder series = DoubleStream.builder();
        double total = 1;
        double term = 1;
        for (int n = 1; n < largest || term > NEGLIGIBLE * total; n++) {
            term = 0;
            for (int i = 0; i < values.length; i++) {
                masses[i] *= values[i] / n;
                term += masses[i];
            }
            total += term;
            series.add(term / mass);
        }
        return series.build().toArray();
    }

    double mean() {
        return least + series[0];
    }

    double logMeanExp(double c) {
        double sum = 0;
        for (int n = series.length - 1; n >= 0; n--) {
            sum = (sum + series[n]) * c;
        }
        return c * least + Math.log1p(sum);
    }
}
