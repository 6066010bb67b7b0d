package io.regimevol.bench;

import io.regimevol.Model;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.family.multifractal.CascadeLikelihood;
import io.regimevol.internal.family.multifractal.CascadeStructure;
import io.regimevol.internal.spec.Options;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A whole sample's likelihood, alone and with its gradient, per observation. */
@OperationsPerInvocation(Workload.RETURNS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class GradientBenchmark extends Timed {
    @Param({"msm-8", "msm-10", "bmsm-5", "bmsm-8"})
    public String workload;

    private final double[] terms = new double[Workload.RETURNS];
    private CascadeLikelihood likelihood;
    private double[] theta;
    private double[] gradient;

    @Setup
    public void open() {
        Model model = Workload.model(workload);
        double[][] columns = new double[model.spec().assets()][];
        Arrays.setAll(columns, column -> Workload.returns(Workload.RETURNS, column));
        int k = model.stateNames().size() / columns.length;
        likelihood = new CascadeLikelihood(
                (CascadeStructure) (columns.length == 1 ? CascadeStructure.SINGLE : CascadeStructure.PAIR)
                        .parse(Options.of("k", k)),
                columns);
        theta = ParameterValues.toArray(model.spec(), model.parameters());
        gradient = new double[theta.length];
    }

    @TearDown
    public void close() {
        likelihood.close();
    }

    @Benchmark
    public double likelihood() {
        return likelihood.value(theta, terms);
    }

    @Benchmark
    public double gradient() {
        return likelihood.gradient(theta, terms, gradient);
    }
}
