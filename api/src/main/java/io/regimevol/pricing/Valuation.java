package io.regimevol.pricing;

import io.regimevol.kernel.math.Log;

/**
 * One option's price and Greeks under the model. Its {@link Smile} reuses it, so it holds until the next option is valued
 * or the law changes. Nothing here allocates; the price, delta and gamma are already worked out.
 */
public final class Valuation {
    private final Smile smile;
    private final RelativePrice relative;
    private double strike;
    private boolean digital;

    /** How many of the option that is out of the money this one holds; the rest of it is a forward or cash. */
    private double legs;

    private double price;
    private double delta;
    private double gamma;

    Valuation(Smile smile) {
        this.smile = smile;
        relative = smile.relative;
    }

    /** Only the option out of the money is summed, as its digits are not lost in an intrinsic value. */
    Valuation of(Payoff payoff, double itsStrike, boolean isDigital) {
        strike = itsStrike;
        digital = isDigital;
        evaluate();
        double side = relative.side;
        boolean inside = payoff != (side > 0 ? Payoff.CALL : Payoff.PUT);
        double perSpot = 1 / smile.spot;
        if (digital) {
            legs = inside ? -1 : 1;
            double slope = legs * side * smile.discount * perSpot;
            price = smile.discount * (inside ? 1 - relative.exercise : relative.exercise);
            delta = slope * relative.density;
            gamma = -slope * perSpot * (relative.densitySlope() + relative.density);
            return this;
        }
        legs = payoff == Payoff.STRADDLE ? 2 : 1;
        double forwards = inside ? -side : 0;
        price = smile.discount * (legs * smile.forward * relative.timeValue + forwards * (smile.forward - strike));
        delta = smile.foreignDiscount * (legs * relative.forwardDelta() + forwards);
        gamma = legs * smile.discount * strike * relative.density * perSpot * perSpot;
        return this;
    }

    /** Returns the price. */
    public double price() {
        return price;
    }

    /** Returns the derivative of the price by the spot, with the hidden state held still and no premium adjustment. */
    public double delta() {
        return delta;
    }

    /** Returns the derivative of the delta by the spot. */
    public double gamma() {
        return gamma;
    }

    /** Returns the derivative of the price by {@link PriceLaw#volatility()}, as all returns grow in proportion. */
    public double vega() {
        evaluate();
        return unit() * relative.byScale(digital) * smile.rootYears / relative.deviation();
    }

    /** Returns {@link Smile#impliedVolatility} at the strike. */
    public double impliedVolatility() {
        return smile.impliedVolatility(strike);
    }

    /** Returns the sampling error of the price, which is 0 if it is exact. It says nothing of errors in the model. */
    public double standardError() {
        evaluate();
        return Math.abs(unit()) * relative.standardError(digital);
    }

    private double unit() {
        return legs * smile.discount * (digital ? 1 : smile.forward);
    }

    private void evaluate() {
        double ratio = strike / smile.forward;
        relative.evaluate(ratio, Log.of(ratio));
    }
}
