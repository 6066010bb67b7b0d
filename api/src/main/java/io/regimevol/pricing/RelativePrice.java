package io.regimevol.pricing;

/**
 * The law of the price at expiry over its forward. Its questions are about one strike at a time: {@link #evaluate}
 * first, and then the option that is out of the money there, without discounting.
 */
abstract sealed class RelativePrice permits ExactPrice, SimulatedPrice {
    /** The strike over the forward, and its log. */
    double strike;

    double moneyness;

    /** It is 1 where the call is out of the money, and -1 where the put is. */
    double side;

    double timeValue;

    /** The probability of exercise. */
    double exercise;

    /** The density of the log price. */
    double density;

    /** Works out the three values at the strike. */
    abstract void sum();

    abstract double densitySlope();

    /** Returns the root of the expected sum of the squared shocks. */
    abstract double deviation();

    /** Multiplies every log return by a factor. */
    abstract void scale(double factor);

    /** Returns the derivative of the time value, or of the probability of exercise, by the log of that factor. */
    abstract double byScale(boolean digital);

    /** Returns the sampling error of the same two. */
    abstract double standardError(boolean digital);

    /** Tells whether the time value stands out of its error. */
    abstract boolean isResolved();

    final void evaluate(double relativeStrike, double itsLog) {
        strike = relativeStrike;
        moneyness = itsLog;
        side = itsLog < 0 ? -1 : 1;
        sum();
    }

    final double forwardDelta() {
        return timeValue + side * strike * exercise;
    }

    /** Returns the deviation at which Black's formula gives the time value, resolved or not. */
    final double impliedDeviation(double guess) {
        return Black.deviation(moneyness, timeValue, guess);
    }
}
