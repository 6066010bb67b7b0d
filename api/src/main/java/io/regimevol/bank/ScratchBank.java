package io.regimevol.bank;

import io.regimevol.UnivariateModel;
import io.regimevol.internal.model.ScratchRun;
import java.util.Collections;

/** Drives a small bank through the tick path, for a warm-up. */
final class ScratchBank implements ScratchRun, AutoCloseable {
    /** Several vectors at any width, the last of them not full. */
    private static final int INSTRUMENTS = 27;

    private static final int TICKS = 8;

    private final FilterBank bank;
    private final double[] returns;
    private final boolean[] observed = new boolean[INSTRUMENTS];
    private final double[] variances = new double[INSTRUMENTS];

    ScratchBank(UnivariateModel model) {
        bank = FilterBank.of(Collections.nCopies(INSTRUMENTS, model));
        returns = model.simulate(INSTRUMENTS, 1)[0];
        returns[1] *= 300;
        for (int i = 0; i < INSTRUMENTS; i += 2) {
            observed[i] = true;
        }
    }

    @Override
    public void round() {
        for (int tick = 0; tick < TICKS; tick++) {
            bank.update(returns);
            bank.update(returns, observed);
        }
        bank.variances(variances);
        bank.logLikelihood(0);
        bank.forecast(0).valueAtRisk(0.99);
    }

    @Override
    public void close() {
        bank.close();
    }
}
