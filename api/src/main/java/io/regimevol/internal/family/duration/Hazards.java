package io.regimevol.internal.family.duration;

import io.regimevol.Parameter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.kernel.duration.DurationChain;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The logistic chances of staying, (3.10) and (3.11) of Maheu and McCurdy (2000). Their parameters, like all that is
 * linear in duration, stand as four in a row: each regime's intercept, then each regime's slope.
 */
public final class Hazards {
    /** The memory that both papers use. */
    public static final int USUAL_TAU = 25;

    public static final List<String> REGIMES = List.of("regime_1", "regime_2");
    public static final List<Parameter> PARAMETERS = Stream.of("gamma1_1", "gamma1_2", "gamma2_1", "gamma2_2")
            .map(name -> Parameter.named(name).atLeast(-1000).atMost(1000))
            .toList();

    private Hazards() {}

    /** Returns the chain whose four parameters start at {@code at}. */
    public static DurationChain chain(int tau, double[] theta, int at) {
        return new DurationChain(line(tau, theta, at));
    }

    /** Returns intercept plus slope times duration for each state. */
    public static double[] line(int tau, double[] theta, int at) {
        return Vectors.generate(2 * tau, state -> theta[at + state % 2] + theta[at + 2 + state % 2] * duration(state));
    }

    /** Turns derivatives by the values of a {@link #line} into those by its four parameters, and adds them. */
    public static void addLineGradient(double[] byState, double[] gradient, int at) {
        for (int state = 0; state < byState.length; state++) {
            gradient[at + state % 2] += byState[state];
            gradient[at + 2 + state % 2] += byState[state] * duration(state);
        }
    }

    public static int duration(int state) {
        return state / 2 + 1;
    }

    /** Returns the state of a regime and a duration that both count from 1, as users give them. */
    public static int state(DurationChain chain, int regime, int duration) {
        Checks.range("the regime", regime, 1, 2);
        Checks.range("the duration", duration, 1, Integer.MAX_VALUE);
        return 2 * (Math.min(duration, chain.tau()) - 1) + regime - 1;
    }

    public static List<Coordinate> coordinates(int tau) {
        Coordinate intercept = Coordinate.linear(1, -15, 15);
        Coordinate slope = Coordinate.linear(Math.min(1, 5.0 / Math.min(tau, 100)), -10, 10);
        return List.of(intercept, intercept, slope, slope);
    }

    /** Draws one regime's hazard for a start, by its log odds of staying when new and at tau. */
    public static void draw(int tau, int regime, RandomGenerator random, double[] theta, int at) {
        double young = random.nextDouble(-1.5, 4);
        double old = random.nextDouble(1, 5.5);
        double slope = tau == 1 ? 0 : (old - young) / (tau - 1);
        theta[at + regime] = young - slope;
        theta[at + 2 + regime] = slope;
    }

    /** Exchanges the regimes in the pairs of parameters from {@code from} up to {@code to}. */
    public static void swapRegimes(double[] theta, int from, int to) {
        for (int i = from; i < to; i += 2) {
            double first = theta[i];
            theta[i] = theta[i + 1];
            theta[i + 1] = first;
        }
    }
}
