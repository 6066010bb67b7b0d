package io.regimevol.internal.family.multifractal;

import static io.regimevol.internal.family.multifractal.Parameterisation.value;

import io.regimevol.Parameter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.family.multifractal.cloud.Chains;
import io.regimevol.internal.family.multifractal.cloud.CloudModel;
import io.regimevol.internal.family.multifractal.cloud.Multiplier;
import io.regimevol.kernel.particle.ParticleCloud;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One chain for each asset. One asset has the parameters of msm, and two those of bmsm. */
record MultiParameterisation(int assets, int k, boolean binomial) implements Parameterisation {
    MultiParameterisation {
        Checks.range("assets", assets, 1, MAX_ASSETS);
        Checks.range("k", k, 1, ParticleCloud.MAX_FREQUENCIES);
    }

    @Override
    public int chains() {
        return assets;
    }

    @Override
    public String rho(int first, int second) {
        return assets == 2 ? "rho" : Parameterisation.super.rho(first, second);
    }

    /** Returns the names of the parameters that tie arrivals together. Of two assets, only c_1 c_2 can be known. */
    List<String> arrivalNames() {
        return switch (assets) {
            case 1 -> List.of();
            case 2 -> List.of("lambda");
            default -> IntStream.range(0, assets).mapToObj(n -> named("c", n)).toList();
        };
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = marginalParameters();
        parameters.addAll(correlationParameters());
        arrivalNames()
                .forEach(name -> parameters.add(Parameter.named(name).atLeast(0).atMost(1)));
        if (assets > 1) {
            parameters.add(Parameter.named("rho_m")
                    .atLeast(assets == 2 ? -1 : 0)
                    .atMost(1)
                    .withDefault(1));
        }
        return parameters;
    }

    @Override
    public CloudModel build(Map<String, Double> values) {
        double[] follow = new double[assets];
        double[] loading = new double[assets];
        if (assets == 2) {
            // The first asset's arrivals and draws serve as the common ones.
            follow = new double[] {1, value(values, "lambda")};
            loading = new double[] {1, value(values, "rho_m")};
        } else if (assets > 2) {
            follow = perAsset("c", values);
            Arrays.fill(loading, Math.sqrt(value(values, "rho_m")));
        }
        double[] spreads = perAsset(spread(), values);
        return new CloudModel(
                new Chains(k, value(values, "b"), value(values, "gamma"), binomial(), follow, loading),
                IntStream.range(0, assets)
                        .mapToObj(n -> Multiplier.of(n, dispersion(spreads[n])))
                        .toList(),
                perAsset("sigma", values),
                correlations(values));
    }
}
