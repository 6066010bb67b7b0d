package io.regimevol.kernel.duration;

/**
 * The forward step on log masses, for the periods in which doubles cannot hold the odds: an outlier, whose best state
 * may have no mass, and the period after it, in which a second one may revive what the first all but ruled out.
 */
final class DurationLogs {
    final double[] logs;
    final double[] masses;

    /** The log of the largest chance, before the latest step, of being in a state and leaving it. */
    double logMobility;

    private final double[] leaving;

    DurationLogs(int states) {
        logs = new double[states];
        masses = new double[states];
        leaving = new double[states];
    }

    /** Steps the logs and masses, writes the flows and trailer of row {@code to}, and returns the log density. */
    double step(
            DurationEmissions emissions,
            DurationMemory memory,
            long to,
            double value,
            double logFirst,
            double logSecond) {
        int last = logs.length - 2;
        logMobility = Double.NEGATIVE_INFINITY;
        double heldFirst = move(emissions, 0, value, logFirst, logSecond);
        double heldSecond = move(emissions, 1, value, logSecond, logFirst);
        logs[1] = gather(memory, to, 0);
        logs[0] = gather(memory, to, 1);
        fold(memory, to, last, heldFirst);
        fold(memory, to, last + 1, heldSecond);
        return DurationChain.normalise(logs, masses);
    }

    /** Shifts one regime's stayers, and returns the log mass of those who were already at tau. */
    private double move(DurationEmissions emissions, int regime, double value, double logOwn, double logOther) {
        double carried = Double.NEGATIVE_INFINITY;
        for (int i = regime; i < logs.length; i += 2) {
            double log = logs[i];
            logs[i] = carried;
            carried = log + (emissions.logStaying(i, value) + logOwn);
            leaving[i] = log + (emissions.logLeaving(i, value) + logOther);
            logMobility = Math.max(logMobility, log + emissions.chain.logLeave[i]);
        }
        return carried;
    }

    /** Writes one regime's flows, scaled by the largest, and returns the log of their true sum. */
    private double gather(DurationMemory memory, long to, int regime) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = regime; i < leaving.length; i += 2) {
            largest = leaving[i] > largest ? leaving[i] : largest;
        }
        double sum = 0;
        for (int i = regime; i < leaving.length; i += 2) {
            double flow = DurationChain.exp(leaving[i] - largest);
            memory.set(memory.flows(to), i, flow);
            sum += flow;
        }
        memory.set(memory.trailer(to), DurationMemory.LEFT + regime, sum);
        return largest + Math.log(sum);
    }

    private void fold(DurationMemory memory, long to, int state, double logHeld) {
        double largest = Math.max(logs[state], logHeld);
        double held = DurationChain.exp(logHeld - largest);
        double sum = held + DurationChain.exp(logs[state] - largest);
        memory.set(memory.trailer(to), DurationMemory.HELD + (state & 1), held);
        memory.set(memory.trailer(to), DurationMemory.HELD_OUT_OF + (state & 1), sum);
        logs[state] = largest + Math.log(sum);
    }
}
