package io.regimevol.kernel.duration;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.memory.Backend;

/** The loops of a forward step: they shift the masses that stay, note the flows that leave, and sum each by regime. */
final class DurationStep {
    private static final double BOOSTED_TINY = DurationChain.TINY * DurationMemory.BOOST;

    private DurationStep() {}

    /** Moves masses whose emissions have no means, so that leavers share one density. Each regime has a factor. */
    static void centred(DurationMemory memory, long from, long to, double square, double first, double second) {
        // These come first, so that they are under way while the loop runs.
        double enteringFirst = first * density(square * memory.firstRate);
        double enteringSecond = second * density(square * memory.secondRate);
        if (Backend.VECTOR) {
            memory.total = 0;
            memory.leftFirst = 0;
            memory.leftSecond = 0;
            for (int start = 0; start < memory.extent; start = (start | (DurationMemory.SLICE - 1)) + 1) {
                VectorDurationStep.centred(memory, from, to, start, square, first, second);
            }
        } else {
            scalarCentred(memory, from, to, square, first, second);
        }
        memory.intoFirst = unboost(memory.leftSecond * enteringFirst);
        memory.intoSecond = unboost(memory.leftFirst * enteringSecond);
        memory.total += memory.intoFirst + memory.intoSecond;
    }

    private static void scalarCentred(
            DurationMemory memory, long from, long to, double square, double first, double second) {
        memory.total = 0;
        for (int regime = 0; regime < 2; regime++) {
            double factor = regime == 0 ? first : second;
            double sum = 0;
            double left = 0;
            for (int i = regime; i < memory.states; i += 2) {
                double mass = memory.get(from, i);
                double flow = mass * memory.get(memory.table(DurationMemory.LEAVE_WEIGHT), i);
                double stayed = weigh(
                        mass * memory.get(memory.table(DurationMemory.STAY_WEIGHT), i) * factor,
                        square * memory.get(memory.table(DurationMemory.STAY_RATE), i));
                memory.set(memory.flows(to), i, flow);
                memory.set(to, i + 2, stayed);
                sum += stayed;
                left += flow;
            }
            memory.total += sum;
            if (regime == 0) {
                memory.leftFirst = left;
            } else {
                memory.leftSecond = left;
            }
        }
    }

    /** Weighs either the stayers or the leavers, where each move has a mean of its own. */
    static void shifted(DurationMemory memory, long from, long to, double value, double inverse, boolean leaving) {
        if (Backend.VECTOR) {
            VectorDurationStep.shifted(memory, from, to, value, inverse, leaving);
            return;
        }
        long weights = memory.table(leaving ? DurationMemory.LEAVE_WEIGHT : DurationMemory.STAY_WEIGHT);
        long rates = memory.table(leaving ? DurationMemory.LEAVE_RATE : DurationMemory.STAY_RATE);
        long means = memory.table(leaving ? DurationMemory.LEAVE_MEAN : DurationMemory.STAY_MEAN);
        long target = leaving ? memory.flows(to) : to + DurationMemory.SHIFT;
        double first = 0;
        double second = 0;
        double expected = 0;
        for (int i = 0; i < memory.states; i++) {
            double mass = memory.get(from, i);
            double error = value - memory.get(means, i);
            double moved = weigh(mass * memory.get(weights, i) * inverse, error * error * memory.get(rates, i));
            memory.set(target, i, moved);
            expected += mass * memory.get(memory.table(DurationMemory.EXPECTED_MEAN), i);
            if (i % 2 == 0) {
                first += moved;
            } else {
                second += moved;
            }
        }
        memory.keepSums(leaving, first, second);
        memory.expectedMean = expected * inverse;
    }

    /** Returns a boosted mass times a density, without the boost, or zero where that is too small to keep. */
    private static double weigh(double boostedMass, double logDensity) {
        return unboost(boostedMass * density(logDensity));
    }

    private static double density(double log) {
        return log > DurationChain.LOG_TINY ? Exp.of(log) : 0;
    }

    private static double unboost(double product) {
        return product < BOOSTED_TINY ? 0 : product * DurationMemory.UNBOOST;
    }
}
