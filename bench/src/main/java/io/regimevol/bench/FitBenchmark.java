package io.regimevol.bench;

import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.Spec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A default fit with standard errors in a warm JVM, on the model's own simulation or on real pound returns. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class FitBenchmark extends Timed {
    private static final int KLAASSEN_RETURNS = 4911;

    @Param({"msm-8", "bmsm-3", "haas"})
    public String workload;

    /** The path of fx-daily.csv, or empty for simulated returns. */
    @Param("")
    public String data;

    private Spec<?> spec;
    private double[][] columns;

    @Setup
    public void load() throws IOException {
        Model model = Workload.model(workload);
        spec = model.spec();
        columns = data.isEmpty()
                ? model.simulate(KLAASSEN_RETURNS, 1)
                : new double[][] {Workload.poundReturns(Path.of(data))};
    }

    @Benchmark
    public Fit<?> fit() {
        return spec.fit(columns);
    }
}
