package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Likelihood;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The combined univariate likelihood (2.2): the sum over series that share only b and gamma. */
final class IndependentLikelihood implements Likelihood {
    private final CascadeLikelihood[] series;
    private final int[][] indices;
    private final double[] seriesTerms;

    IndependentLikelihood(CascadeStructure structure, double[][] columns) {
        CascadeStructure marginal = structure.marginal();
        series = new CascadeLikelihood[columns.length];
        indices = new int[columns.length][];
        for (int s = 0; s < columns.length; s++) {
            series[s] = new CascadeLikelihood(marginal, columns[s]);
            int[] all = {s, structure.sigma(s), structure.b(), structure.gamma(), structure.ownIndex()};
            indices[s] = IntStream.concat(
                            Arrays.stream(all, 0, marginal.paperSize()),
                            IntStream.range(structure.paperSize(), structure.size()))
                    .toArray();
        }
        seriesTerms = new double[columns[0].length];
    }

    @Override
    public double value(double[] theta, double[] terms) {
        Arrays.fill(terms, 0);
        double sum = 0;
        for (int s = 0; s < series.length; s++) {
            sum += series[s].value(select(theta, s), seriesTerms);
            Vectors.addMultiple(terms, 1, seriesTerms);
        }
        return sum;
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        Arrays.fill(terms, 0);
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (int s = 0; s < series.length; s++) {
            double[] part = new double[indices[s].length];
            sum += series[s].gradient(select(theta, s), seriesTerms, part);
            Vectors.addMultiple(terms, 1, seriesTerms);
            for (int i = 0; i < part.length; i++) {
                gradient[indices[s][i]] += part[i];
            }
        }
        return sum;
    }

    private double[] select(double[] theta, int s) {
        return Arrays.stream(indices[s]).mapToDouble(index -> theta[index]).toArray();
    }

    @Override
    public void close() {
        for (CascadeLikelihood likelihood : series) {
            likelihood.close();
        }
    }
}
