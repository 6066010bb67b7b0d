package io.regimevol.internal.family.multifractal;

import io.regimevol.kernel.lattice.LatticeGradient;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The chain rule from a backward pass's sums to the model's parameters. */
final class CascadeGradient {
    private final Cascade cascade;
    private final CascadeStructure structure;
    private final LatticeGradient sums;
    private final int observations;
    private final double[] gradient;

    private CascadeGradient(Cascade cascade, LatticeGradient sums, int observations) {
        this.cascade = cascade;
        this.sums = sums;
        this.observations = observations;
        structure = cascade.structure;
        gradient = new double[structure.size()];
    }

    static double[] of(Cascade cascade, LatticeGradient sums, @Nullable SampleDensities densities, int observations) {
        CascadeGradient chain = new CascadeGradient(cascade, sums, observations);
        if (densities == null) {
            chain.throughDensities(
                    IntStream.range(0, 4).mapToObj(sums::byLevelTerm).toArray(double[][]::new));
        } else {
            chain.throughDensities(densities.byLevelTerm());
            System.arraycopy(
                    densities.byAdded(), 0, chain.gradient, cascade.structure.paperSize(), densities.byAdded().length);
        }
        for (int place = 0; place < cascade.rates.length; place++) {
            chain.throughTransition(place);
        }
        return chain.gradient;
    }

    private void throughDensities(double[][] byTerm) {
        double[] mass = byTerm[0];
        double[][] squares = {byTerm[1], byTerm[2]};
        double[] products = byTerm[3];
        double rho = cascade.rho();
        double unexplained = (1 - rho) * (1 + rho);
        int last = structure.series() - 1;
        double[] byLogDeviation = new double[structure.series()];
        for (int level = 0; level < mass.length; level++) {
            double cross = products[level] / (cascade.deviation(0, level) * cascade.deviation(last, level));
            double distance = -2 * rho * cross;
            for (int s = 0; s <= last; s++) {
                double square = squares[s][level] / Math.pow(cascade.deviation(s, level), 2);
                distance += square;
                byLogDeviation[s] = (square - rho * cross) / unexplained - mass[level];
                gradient[structure.sigma(s)] += byLogDeviation[s] / cascade.sigma(s);
            }
            if (last > 0) {
                gradient[structure.rho()] += (rho * mass[level] + cross - rho * distance / unexplained) / unexplained;
            }
            for (int group = 0; group < cascade.groups(); group++) {
                double m0 = cascade.theta[cascade.m0OfGroup(group)];
                int highs = cascade.lattice.highOn(level, group);
                gradient[cascade.m0OfGroup(group)] += 0.5
                        * byLogDeviation[cascade.seriesOfGroup(group)]
                        * (highs / m0 - (cascade.sizeOfGroup(group) - highs) / (2 - m0));
            }
        }
    }

    private void throughTransition(int place) {
        // One series' factor is exp(rate (flip - identity) / 2).
        double byRate = structure.series() == 1
                ? 0.5 * (sums.transitionSums(place)[0] - observations)
                : throughPairFactor(place);
        int gamma = structure.indexAt(place, "gamma", structure.gamma());
        double byLogRate = byRate * cascade.rates[place];
        gradient[gamma] -= byLogRate / ((1 - cascade.theta[gamma]) * Math.log1p(-cascade.theta[gamma]));
        gradient[structure.b()] += byLogRate * cascade.powerOfB(place) / cascade.theta[structure.b()];
    }

    /** Adds what goes to lambda and rho_m, and returns the derivative by the rate. */
    private double throughPairFactor(int place) {
        PairFrequency pair = cascade.pairs[place];
        double[] s = sums.transitionSums(place);
        double g = pair.arrival();
        double q = pair.alsoOther();
        double stay = Math.exp(-pair.rate());
        double remembered = stay * (stay + pair.lambda() * g);
        double byU = (s[2] - s[0]) / remembered;
        double byV = (s[1] - s[3]) / remembered;

        double[] change = cascade.ergodicLaw();
        Arrays.fill(change, 4 * place, 4 * place + 4, 0.5);
        Arrays.fill(change, 4 * place + 1, 4 * place + 3, -0.5);
        double bySame = sums.byStart(change);

        // u = g (2 - (1 + rho_m) q) / 4 and v = g (2 - (1 - rho_m) q) / 4, with q = (1 - lambda) g + lambda.
        double plus = 1 + pair.rhoM();
        double minus = 1 - pair.rhoM();
        double byQ = -g * (plus * byU + minus * byV) / 4 + bySame * pair.rhoM() / ((2 - q) * (2 - q));
        double byG = (byU * (2 - plus * q) + byV * (2 - minus * q)) / 4 + byQ * (1 - pair.lambda());
        gradient[structure.indexAt(place, "lambda", structure.lambda())] += byQ * stay;
        gradient[structure.rhoM()] += g * q * (byV - byU) / 4 + bySame * q / (4 - 2 * q);
        return byG * stay - (observations - 0.5 * (s[0] + s[3]));
    }
}
