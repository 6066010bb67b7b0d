package io.regimevol.bench;

import io.regimevol.BivariateFilter;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.UnivariateFilter;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Smile;
import io.regimevol.pricing.Units;
import io.regimevol.pricing.Valuation;
import io.regimevol.risk.ExactRisk;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** An update with what an options desk or a risk desk asks next. */
public class PricingBenchmark extends Timed {
    private static final Units UNITS = Units.percent(252);
    private static final int EXPIRY = 21;
    private static final int STRIKES = 11;

    @Param({"msm-8", "msm-10", "bmsm-5", "ddms-25"})
    public String workload;

    private final double[] first = Workload.returns(Workload.RETURNS, 0);
    private final double[] second = Workload.returns(Workload.RETURNS, 1);
    private Filter filter;
    private Forecast forecast;
    private Pricer pricer;
    private ExactRisk tenDays;
    private int next;

    @Setup
    public void open() {
        filter = Workload.model(workload).newFilter();
        filter.warmUp();
        forecast = filter instanceof UnivariateFilter single ? single : filter.forecast(1, -1);
        pricer = Pricer.of(forecast, UNITS, EXPIRY);
        pricer.warmUp();
        tenDays = ExactRisk.following(forecast, 10);
        tenDays.warmUp();
    }

    @TearDown
    public void close() {
        filter.close();
    }

    /** The spot moves on every tick, and the expiry lies between two whole periods, which costs the most. */
    @Benchmark
    public double updateAndSmile() {
        double sum = update();
        double periods = EXPIRY - (next + 0.5) / first.length;
        Smile smile = pricer.law(periods).smile(100 + first[next], 0.03, 0.01);
        for (int strike = 0; strike < STRIKES; strike++) {
            Valuation call = smile.value(Payoff.CALL, 95 + strike);
            sum += call.price() + call.delta();
        }
        return sum;
    }

    @Benchmark
    public double updateAndRisk() {
        return update() + tenDays.valueAtRisk(0.99) + tenDays.expectedShortfall(0.99);
    }

    @Benchmark
    public double build() {
        return Pricer.of(forecast, UNITS, EXPIRY).law(EXPIRY).volatility();
    }

    private double update() {
        next = next + 1 == first.length ? 0 : next + 1;
        return filter instanceof UnivariateFilter single
                ? single.update(first[next])
                : ((BivariateFilter) filter).update(first[next], second[next]);
    }
}
