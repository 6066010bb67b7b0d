package io.regimevol.kernel.duration;

/**
 * Two regimes whose chance of lasting depends on how long they have lasted, up to a memory of tau periods. Immutable.
 *
 * <p>State {@code 2 (d - 1) + s} is regime s (0 or 1) at duration d (1 to tau). With the regimes interleaved, staying is
 * a shift by two, and one loop at any vector width serves both.
 */
public final class DurationChain {
    public static final int MAX_TAU = 4096;

    /** Smaller masses are dropped, which keeps subnormal numbers out of the state. */
    static final double TINY = 1e-290;

    static final double LOG_TINY = Math.log(TINY);

    final int states;
    final double[] stay;
    final double[] leave;
    final double[] logStay;
    final double[] logLeave;
    final double[] logErgodic;
    private final double[] ergodic;

    /** Creates the chain from each state's log odds of staying. */
    public DurationChain(double[] stayLogits) {
        states = stayLogits.length;
        if (states < 2 || states > 2 * MAX_TAU || states % 2 != 0) {
            throw new IllegalArgumentException("a duration chain cannot have " + states + " states");
        }
        stay = new double[states];
        leave = new double[states];
        logStay = new double[states];
        logLeave = new double[states];
        logErgodic = new double[states];
        ergodic = new double[states];
        for (int i = 0; i < states; i++) {
            double logit = stayLogits[i];
            double shortfall = Math.log1p(Math.exp(-Math.abs(logit)));
            logStay[i] = Math.min(logit, 0) - shortfall;
            logLeave[i] = Math.min(-logit, 0) - shortfall;
            stay[i] = exp(logStay[i]);
            leave[i] = exp(logLeave[i]);
            // The regimes alternate, so both are entered equally often.
            logErgodic[i] = i < 2 ? 0 : logErgodic[i - 2] + logStay[i - 2];
        }
        logErgodic[states - 2] -= logLeave[states - 2];
        logErgodic[states - 1] -= logLeave[states - 1];
        normalise(logErgodic, ergodic);
    }

    /** Returns the exponential, or zero where that is too small to keep. */
    static double exp(double log) {
        return log > LOG_TINY ? Math.exp(log) : 0;
    }

    /** Turns log masses into log probabilities, writes the probabilities too, and returns the log of the total. */
    static double normalise(double[] logs, double[] probabilities) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = log > largest ? log : largest;
        }
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            probabilities[i] = exp(logs[i] - largest);
            sum += probabilities[i];
        }
        double logSum = Math.log(sum);
        for (int i = 0; i < logs.length; i++) {
            logs[i] = logs[i] - largest - logSum;
            probabilities[i] /= sum;
        }
        return largest + logSum;
    }

    public int states() {
        return states;
    }

    public int tau() {
        return states / 2;
    }

    public double stay(int state) {
        return stay[state];
    }

    public double leave(int state) {
        return leave[state];
    }

    public double ergodic(int state) {
        return ergodic[state];
    }

    /** Returns a copy of the ergodic law. */
    public double[] ergodicLaw() {
        return ergodic.clone();
    }

    /** Returns the state that follows when the regime lasts. */
    public int afterStaying(int state) {
        return state + 2 < states ? state + 2 : state;
    }

    /** Returns the state that follows when the regime ends. */
    public static int afterLeaving(int state) {
        return 1 - (state & 1);
    }

    /** Returns the ergodic mean of one value per state. */
    public double ergodicMean(double[] values) {
        double sum = 0;
        for (int i = 0; i < states; i++) {
            sum += ergodic[i] * values[i];
        }
        return sum;
    }

    /** Returns that mean given the regime, however rare the regime is. */
    public double regimeMean(double[] values, int regime) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = regime; i < states; i += 2) {
            largest = Math.max(largest, logErgodic[i]);
        }
        double mass = 0;
        double sum = 0;
        for (int i = regime; i < states; i += 2) {
            double weight = exp(logErgodic[i] - largest);
            mass += weight;
            sum += weight * values[i];
        }
        return sum / mass;
    }

    /** Moves a law one period on, in place, and returns its new mean of one value per state. */
    public double predict(double[] law, double[] values) {
        double mean = 0;
        double leftFirst = 0;
        double leftSecond = 0;
        double carriedFirst = 0;
        double carriedSecond = 0;
        for (int i = 0; i < states; i += 2) {
            double first = law[i];
            double second = law[i + 1];
            law[i] = carriedFirst;
            law[i + 1] = carriedSecond;
            mean += carriedFirst * values[i] + carriedSecond * values[i + 1];
            leftFirst += first * leave[i];
            leftSecond += second * leave[i + 1];
            carriedFirst = kept(first * stay[i]);
            carriedSecond = kept(second * stay[i + 1]);
        }
        law[0] += kept(leftSecond);
        law[1] += kept(leftFirst);
        law[states - 2] += carriedFirst;
        law[states - 1] += carriedSecond;
        return mean
                + (leftSecond * values[0] + leftFirst * values[1])
                + (carriedFirst * values[states - 2] + carriedSecond * values[states - 1]);
    }

    /** Replaces each state's value with the expectation of the next state's value times its weight. */
    public void carryBack(double[] values, double[] weights) {
        double enteringFirst = values[0] * weights[0];
        double enteringSecond = values[1] * weights[1];
        for (int i = 0; i < states; i++) {
            int next = afterStaying(i);
            double left = afterLeaving(i) == 0 ? enteringFirst : enteringSecond;
            values[i] = kept(stay[i] * values[next] * weights[next] + leave[i] * left);
        }
    }

    static double kept(double mass) {
        return mass < TINY ? 0 : mass;
    }

    /**
     * Adds the derivative by each logit of the sum of {@code weights} times the log of the ergodic law.
     */
    public void addErgodicGradient(double[] weights, double[] byLogit) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        for (int regime = 0; regime < 2; regime++) {
            int last = states - 2 + regime;
            double longer = weights[last] - total * ergodic[last];
            byLogit[last] += longer * stay[last];
            for (int i = last - 2; i >= 0; i -= 2) {
                byLogit[i] += longer * leave[i];
                longer += weights[i] - total * ergodic[i];
            }
        }
    }
}
