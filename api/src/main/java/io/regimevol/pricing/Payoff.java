package io.regimevol.pricing;

/** What a European option pays on one unit of the foreign currency. */
public enum Payoff {
    /** The spot less the strike, if that is positive. */
    CALL,
    /** The strike less the spot, if that is positive. */
    PUT,
    /** A call and a put with one strike. */
    STRADDLE
}
