package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The hidden process of every multifractal model. Each chain has one value per frequency, the slowest first: a fair sign
 * for binomial multipliers, or a standard normal number for lognormal ones. In each period and at each frequency a chain
 * follows a common arrival with probability {@code follow}, and else has its own. An arrival brings a new value, which
 * has correlation {@code loading} with a draw that the chains share. Immutable.
 */
public final class Chains {
    private static final double SLOWEST_RATE = 1e-200;
    private static final double FASTEST_RATE = 700;

    final boolean signs;
    final double[] follow;
    final double[] loading;
    private final double[] rates;
    private final double[] chances;
    private final boolean independentDraws;

    /** Spaces the frequencies by equation (3.2). */
    public Chains(int k, double b, double gamma, boolean signs, double[] follow, double[] loading) {
        this.signs = signs;
        this.follow = follow.clone();
        this.loading = loading.clone();
        rates = new double[k];
        double fastest = -StrictMath.log1p(-gamma);
        for (int i = 0; i < k; i++) {
            double spacing = Math.max(StrictMath.pow(b, i + 1 - k), Double.MIN_NORMAL);
            rates[i] = Math.clamp(fastest * spacing, SLOWEST_RATE, FASTEST_RATE);
        }
        chances = Vectors.generate(k, i -> chance(i, 1));
        independentDraws = Arrays.stream(loading).allMatch(load -> load == 0);
    }

    public int count() {
        return follow.length;
    }

    public int frequencies() {
        return rates.length;
    }

    /** Returns the probability that a chain has an arrival within a span of periods. */
    double chance(int frequency, double periods) {
        return -StrictMath.expm1(-rates[frequency] * periods);
    }

    /** Returns the log of the mean of exp(exponent times a value). */
    double logMean(double exponent) {
        return signs ? StrictMath.log(StrictMath.cosh(exponent)) : 0.5 * exponent * exponent;
    }

    /** Tells whether all chains switch together, to independent values. */
    boolean simultaneous() {
        return independentDraws && Arrays.stream(follow).allMatch(c -> c == 1);
    }

    /**
     * Returns the probability that one frequency's signs go from one word to another, where bit c is chain c's sign and
     * {@code chance} is that of an arrival.
     */
    double transition(double chance, int from, int to) {
        double sum = 0;
        for (int common = 0; common < 2; common++) {
            for (int shared = 0; shared < 2; shared++) {
                double product = 0.5 * (common == 1 ? chance : 1 - chance);
                for (int c = 0; c < follow.length; c++) {
                    double arrival = common * follow[c] + (1 - follow[c]) * chance;
                    double drawn = 0.5 * (1 + ((to >> c & 1) == shared ? loading[c] : -loading[c]));
                    product *= arrival * drawn + (((from ^ to) >> c & 1) == 0 ? 1 - arrival : 0);
                }
                sum += product;
            }
        }
        return sum;
    }

    /** Moves one frequency's values on by a period, and tells whether any was redrawn. */
    boolean step(int frequency, double[] values, RandomGenerator random) {
        double chance = chances[frequency];
        boolean common = random.nextDouble() < chance;
        double shared = Double.NaN;
        for (int c = 0; c < values.length; c++) {
            if (random.nextDouble() < (common ? follow[c] : 0) + (1 - follow[c]) * chance) {
                shared = Double.isNaN(shared) ? draw(random) : shared;
                values[c] = drawBeside(shared, c, random);
            }
        }
        return !Double.isNaN(shared);
    }

    /** Draws one frequency's values from the ergodic law, by looking back to each chain's latest arrival. */
    void drawErgodic(int frequency, double[] values, RandomGenerator random) {
        if (independentDraws) {
            Arrays.setAll(values, c -> draw(random));
            return;
        }
        double chance = chances[frequency];
        double[] ages = Vectors.generate(values.length, c -> wait((1 - follow[c]) * chance, random));
        boolean open = true;
        for (double age = wait(chance, random); open; age += wait(chance, random)) {
            open = false;
            for (int c = 0; c < ages.length; c++) {
                if (ages[c] > age && random.nextDouble() * (1 - (1 - follow[c]) * chance) < follow[c]) {
                    ages[c] = age;
                }
                open |= ages[c] > age;
            }
        }
        double[] shared = new double[values.length];
        for (int c = 0; c < values.length; c++) {
            int twin = 0;
            while (ages[twin] != ages[c]) {
                twin++;
            }
            shared[c] = twin < c ? shared[twin] : draw(random);
            values[c] = drawBeside(shared[c], c, random);
        }
    }

    private static double wait(double chance, RandomGenerator random) {
        return chance == 0
                ? Double.POSITIVE_INFINITY
                : 1 + Math.floor(random.nextExponential() / -StrictMath.log1p(-chance));
    }

    private double draw(RandomGenerator random) {
        return signs ? (random.nextBoolean() ? 1 : -1) : random.nextGaussian();
    }

    private double drawBeside(double shared, int chain, RandomGenerator random) {
        double load = loading[chain];
        if (signs) {
            return 2 * random.nextDouble() < 1 - load ? -shared : shared;
        }
        return load * shared + Math.sqrt(1 - load * load) * random.nextGaussian();
    }
}
