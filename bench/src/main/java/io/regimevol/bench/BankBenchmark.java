package io.regimevol.bench;

import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.bank.FilterBank;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One period of many instruments, in a bank and as separate filters, per instrument. */
@OperationsPerInvocation(BankBenchmark.INSTRUMENTS)
public class BankBenchmark extends Timed {
    static final int INSTRUMENTS = 2000;

    @Param({"msm-3", "msm-7", "garch"})
    public String workload;

    private final double[][] periods = new double[16][];
    private FilterBank bank;
    private UnivariateFilter[] filters;
    private int next;

    @Setup
    public void open() {
        Arrays.setAll(periods, period -> Workload.returns(INSTRUMENTS, period));
        List<UnivariateModel> models = IntStream.range(0, INSTRUMENTS)
                .mapToObj(i -> (UnivariateModel) Workload.varied(workload, 1 + 0.1 * i / INSTRUMENTS))
                .toList();
        bank = FilterBank.of(models);
        filters = models.stream().map(UnivariateModel::newFilter).toArray(UnivariateFilter[]::new);
    }

    @TearDown
    public void close() {
        bank.close();
        Arrays.stream(filters).forEach(UnivariateFilter::close);
    }

    @Benchmark
    public double together() {
        bank.update(periods[next++ & 15]);
        return bank.logLikelihood(0);
    }

    @Benchmark
    public double separately() {
        double[] returns = periods[next++ & 15];
        for (int i = 0; i < filters.length; i++) {
            filters[i].update(returns[i]);
        }
        return filters[0].logLikelihood();
    }
}
