package io.regimevol.bench;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import io.regimevol.multi.FactorMsm;
import io.regimevol.multi.MultiMsm;
import io.regimevol.multi.Multipliers;
import io.regimevol.multi.Particles;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The time per particle of one update at k = 8, resampling included, on returns from the model itself. In
 * {@code factor-N} the N assets' shocks are uncorrelated, which leaves out the N x N part of the density and nothing
 * else; {@code correlated-N} has it too.
 */
public class ParticleBenchmark extends Timed {
    private static final int K = 8;

    @Param({"msm", "lognormal", "bmsm", "factor-5", "factor-10", "factor-20", "factor-50", "correlated-50"})
    public String workload;

    private Filter filter;
    private double[][] returns;
    private double[] row;
    private int next;

    @Setup
    public void open() {
        Model model = model(spec());
        filter = Particles.filter(model, Particles.DEFAULT_COUNT, 1);
        returns = model.simulate(Workload.RETURNS, 1);
        row = new double[returns.length];
    }

    private Spec<?> spec() {
        return switch (workload) {
            case "msm" -> Msm.spec(K);
            case "lognormal" -> MultiMsm.spec(1, K, Multipliers.LOGNORMAL, 0, 1);
            case "bmsm" -> BivariateMsm.spec(K);
            default -> {
                int assets = Integer.parseInt(workload.substring(workload.indexOf('-') + 1));
                yield FactorMsm.spec(assets, K, 1, FactorMsm.Arrivals.SIMULTANEOUS);
            }
        };
    }

    /** The frequencies and multipliers are those of the mark. */
    private Model model(Spec<?> spec) {
        Map<String, Double> values = new HashMap<>();
        for (Parameter parameter : spec.parameters()) {
            double value = switch (parameter.name().replaceAll("_f?[0-9]+", "")) {
                case "m0" -> 1.34;
                case "s" -> 0.35;
                case "b" -> 3.82;
                case "gamma" -> 0.9975;
                case "rho" -> workload.startsWith("factor") ? 0 : 0.5;
                default -> parameter.defaultValue().orElse(0.6);
            };
            values.put(parameter.name(), value);
        }
        return spec.model(values);
    }

    @TearDown
    public void close() {
        filter.close();
    }

    @Benchmark
    @OperationsPerInvocation(Particles.DEFAULT_COUNT)
    public double update() {
        next = (next + 1) % Workload.RETURNS;
        return filter.observe(Vectors.row(returns, next, row));
    }
}
