package io.regimevol.kernel.duration;

/** The derivatives of a log-likelihood by what defines a {@link DurationEmissions}, one for each state. */
public final class DurationGradient {
    public final double[] byLogit;
    public final double[] byLogDeviation;
    public final double[] byStayMean;
    public final double[] byLeaveMean;

    /** Reads the sums of a backward pass that has reached the start. */
    DurationGradient(DurationEmissions emissions, DurationBackward pass) {
        DurationChain chain = emissions.chain;
        byLogit = new double[chain.states];
        byLogDeviation = new double[chain.states];
        byStayMean = new double[chain.states];
        byLeaveMean = new double[chain.states];
        double[] start = new double[chain.states];
        for (int i = 0; i < chain.states; i++) {
            int stayedIn = chain.afterStaying(i);
            int entered = DurationChain.afterLeaving(i);
            double stayVariance = emissions.deviations[stayedIn] * emissions.deviations[stayedIn];
            double leaveVariance = emissions.deviations[entered] * emissions.deviations[entered];
            double stays = pass.get(DurationBackward.STAYS, i);
            double leaves = pass.get(DurationBackward.LEAVES, i);
            double pull = pass.get(DurationBackward.PULLS, i);
            double gap = emissions.stayMeans[i] - emissions.leaveMeans[i];
            byLogit[i] = stays * chain.leave[i] - leaves * chain.stay[i] + pull * gap * chain.stay[i] * chain.leave[i];
            byLogDeviation[stayedIn] += pass.get(DurationBackward.STAY_SQUARES, i) / stayVariance - stays;
            byLogDeviation[entered] += pass.get(DurationBackward.LEAVE_SQUARES, i) / leaveVariance - leaves;
            byStayMean[i] = pass.get(DurationBackward.STAY_ERRORS, i) / stayVariance + pull * chain.stay[i];
            byLeaveMean[i] = pass.get(DurationBackward.LEAVE_ERRORS, i) / leaveVariance + pull * chain.leave[i];
            start[i] = pass.get(0, i);
        }
        chain.addErgodicGradient(start, byLogit);
    }
}
