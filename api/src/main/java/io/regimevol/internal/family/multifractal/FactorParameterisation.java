package io.regimevol.internal.family.multifractal;

import static io.regimevol.internal.family.multifractal.Parameterisation.value;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.multifractal.cloud.Chains;
import io.regimevol.internal.family.multifractal.cloud.CloudModel;
import io.regimevol.internal.family.multifractal.cloud.Multiplier;
import io.regimevol.kernel.particle.ParticleCloud;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One chain for each factor, then one for each asset's own shocks. */
record FactorParameterisation(int assets, int k, int factors, boolean simultaneous, boolean binomial)
        implements Parameterisation {
    private static final int MAX_FACTORS = 8;
    private static final double ROUNDING = 1e-12;

    FactorParameterisation {
        Checks.range("assets", assets, 2, MAX_ASSETS);
        Checks.range("k", k, 1, ParticleCloud.MAX_FREQUENCIES);
        Checks.range("factors, with " + assets + " assets,", factors, 1, Math.min(MAX_FACTORS, assets - 1));
    }

    @Override
    public int chains() {
        return factors + assets;
    }

    String factorSpread(int factor) {
        return spread() + "_f" + (factor + 1);
    }

    String loading(int asset, int factor) {
        return named("w", asset) + "_" + (factor + 1);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = marginalParameters();
        IntStream.range(0, factors).forEach(l -> parameters.add(spreadParameter(factorSpread(l))));
        for (int n = 0; n < assets; n++) {
            for (int l = 0; l < factors; l++) {
                parameters.add(Parameter.named(loading(n, l)).atLeast(0).atMost(1));
            }
        }
        parameters.addAll(correlationParameters());
        return parameters;
    }

    @Override
    public List<String> stateNames() {
        List<String> names = Parameterisation.super.stateNames();
        for (int l = 1; l <= factors; l++) {
            for (int i = 1; i <= k; i++) {
                names.add("F" + i + "_" + l);
            }
        }
        return names;
    }

    /** Returns each loading of an asset times its factor's dispersion, and last the same for the asset's own shock. */
    double[] exposures(int asset, Map<String, Double> values) {
        double[] exposures = new double[factors + 1];
        double own = 1;
        for (int l = 0; l < factors; l++) {
            own -= value(values, loading(asset, l));
            exposures[l] = value(values, loading(asset, l)) * dispersion(value(values, factorSpread(l)));
        }
        if (own < -ROUNDING) {
            throw new BadInputException("the loadings " + loading(asset, 0) + " to " + loading(asset, factors - 1)
                    + " add up to " + (1 - own) + ", which is more than 1");
        }
        exposures[factors] = Math.max(0, own) * dispersion(value(values, named(spread(), asset)));
        return exposures;
    }

    @Override
    public CloudModel build(Map<String, Double> values) {
        List<Multiplier> reported = new ArrayList<>();
        for (int n = 0; n < assets; n++) {
            int[] chains = IntStream.rangeClosed(0, factors).toArray();
            chains[factors] += n;
            reported.add(new Multiplier(chains, exposures(n, values)));
        }
        for (int l = 0; l < factors; l++) {
            reported.add(Multiplier.of(l, dispersion(value(values, factorSpread(l)))));
        }
        double[] follow = Vectors.filled(chains(), simultaneous ? 1 : 0);
        return new CloudModel(
                new Chains(k, value(values, "b"), value(values, "gamma"), binomial(), follow, new double[chains()]),
                reported,
                perAsset("sigma", values),
                correlations(values));
    }
}
