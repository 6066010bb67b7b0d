package io.regimevol.bench;

import io.regimevol.BivariateFilter;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.UnivariateFilter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One tick through the public interface, alone or with what a pricing engine asks next. */
public class UpdateBenchmark extends Timed {
    @Param({"msm-3", "msm-8", "msm-10", "msm-13", "bmsm-5", "bmsm-8", "bmsm-10", "ddms-25", "ddms-2500", "garch"})
    public String workload;

    private final double[] first = Workload.returns(Workload.RETURNS, 0);
    private final double[] second = Workload.returns(Workload.RETURNS, 1);
    private Filter filter;
    private Forecast forecast;
    private int next;

    @Setup
    public void open() {
        filter = Workload.model(workload).newFilter();
        filter.warmUp();
        forecast = filter instanceof UnivariateFilter single ? single : filter.forecast(1, -1);
    }

    @TearDown
    public void close() {
        filter.close();
    }

    @Benchmark
    public double update() {
        next = next + 1 == first.length ? 0 : next + 1;
        return filter instanceof UnivariateFilter single
                ? single.update(first[next])
                : ((BivariateFilter) filter).update(first[next], second[next]);
    }

    @Benchmark
    public double updateAndForecast() {
        return update() + forecast.cumulativeVariance(10) + forecast.valueAtRisk(0.99);
    }
}
