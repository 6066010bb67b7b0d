package io.regimevol.internal.mean;

import io.regimevol.Parameter;
import java.util.ArrayList;
import java.util.List;

/** The choices of the option {@code mean}. Each nests the one before it. */
public enum MeanEquation {
    ZERO,
    CONSTANT,
    AR1;

    /** Returns each series' {@code mu}, and then {@code phi}, as far as this mean has them. */
    public List<Parameter> parameters(int series) {
        List<Parameter> all = new ArrayList<>();
        for (int n = 1; this != ZERO && n <= series; n++) {
            all.add(Parameter.named(series == 1 ? "mu" : "mu_" + n));
        }
        if (this == AR1) {
            all.add(Parameter.named("phi").above(-1).below(1));
        }
        return all;
    }

    /** Returns the mean of one series, whose parameters lead {@code theta}. */
    public Autoregression at(double[] theta) {
        return new Autoregression(this == ZERO ? 0 : theta[0], this == AR1 ? theta[1] : 0);
    }
}
