package io.regimevol.read.internal;

/** How often the rows of a series come. */
record RowSpacing(double usualDays, double longDays) {
    private static final int RUNS = 16;
    private static final int RUN = 35;

    /** Measures the median step between rows, and the one that nine in ten do not exceed: a weekend, for daily data. */
    static RowSpacing of(Stamps stamps, int rows) {
        // Runs of neighbours are sampled, since a fixed stride could see the same weekday every time.
        int runs = Math.min(RUNS, Math.ceilDiv(rows - 1, RUN));
        double[] steps = new double[runs * RUN];
        for (int run = 0; run < runs; run++) {
            int start = runs < RUNS ? run * RUN : (int) ((long) run * (rows - 1) / runs);
            for (int i = 0; i < RUN && start + i + 1 < rows; i++) {
                steps[run * RUN + i] = stamps.daysBefore(start + i + 1);
            }
        }
        return new RowSpacing(TypicalSizes.quantile(steps.clone(), 0.5), TypicalSizes.quantile(steps, 0.9));
    }

    boolean isIntraday() {
        return usualDays < 0.75;
    }

    boolean isDaily() {
        return usualDays >= 0.75 && usualDays < 1.5;
    }

    /** Roughly, for judging the size of returns. */
    double tradingDays() {
        return isIntraday() ? usualDays : Math.max(1, usualDays * 5 / 7);
    }
}
