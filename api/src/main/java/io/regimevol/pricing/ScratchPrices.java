package io.regimevol.pricing;

import io.regimevol.internal.model.ScratchRun;

/** Takes a pricer that nothing else uses through its whole tick path. */
final class ScratchPrices implements ScratchRun {
    private static final Payoff[] PAYOFFS = Payoff.values();
    private static final DeltaConvention[] CONVENTIONS = DeltaConvention.values();
    private static final int LAWS = 32;

    private final Pricer pricer;
    private final double longest;
    private final double[] copy = new double[PriceLaw.VALUES];
    private final PriceLaw copied = PriceLaw.blank();
    private int rounds;

    ScratchPrices(Pricer pricer, double longest) {
        this.pricer = pricer;
        this.longest = longest;
    }

    @Override
    public void round() {
        DeltaConvention convention = CONVENTIONS[rounds++ % CONVENTIONS.length];
        for (int i = 1; i <= LAWS; i++) {
            PriceLaw law = pricer.law(i == 1 ? 0.5 : longest * i / LAWS, 1);
            if (i % 16 == 0) {
                law.copyTo(copy);
                copied.copyFrom(copy).scaleTo(0.1, convention);
            }
            Smile smile = law.smile(1, 0.02, 0.01);
            double deviation = Math.min(law.volatility(), 1);
            for (int step = -2; step <= 2; step++) {
                double strike = Math.exp(step * deviation * (i == 2 ? 30 : 1));
                Valuation value = i % 8 == 3
                        ? smile.digital(PAYOFFS[rounds % 2], strike)
                        : smile.value(PAYOFFS[(i + rounds) % PAYOFFS.length], strike);
                if (i <= 4) {
                    value.vega();
                    value.standardError();
                    value.impliedVolatility();
                }
            }
            if (i == LAWS) {
                smile.quotedDelta(Payoff.PUT, 1, convention);
                var _ = rounds % 3 == 0 ? smile.riskReversal(0.6, convention) : smile.butterfly(0.25, convention);
            }
        }
    }
}
