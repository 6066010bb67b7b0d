package io.regimevol.cli.samples;

import io.regimevol.msm.BivariateMsm;
import java.util.random.RandomGenerator;

/** Two exchange rates from the bivariate multifractal model. */
final class SimulatedPair {
    private SimulatedPair() {}

    static SampleFile file(RandomGenerator random) {
        SampleFile file = new SampleFile("pair", "twelve years of two daily exchange rates", "date,AAA,BBB");
        double[][] returns = BivariateMsm.of(5, 1.35, 1.42, 0.55, 0.6, 4, 0.6, 0.55, 0.7)
                .simulate(SampleFile.DAYS.size(), random.nextLong());
        double[] rates = {1.25, 1.6};
        for (int t = 0; t < returns[0].length; t++) {
            for (int asset = 0; asset < rates.length; asset++) {
                rates[asset] *= StrictMath.exp(returns[asset][t] / 100);
            }
            file.row(SampleFile.DAYS.get(t), 5, rates);
        }
        return file;
    }
}
