package io.regimevol.internal.family.multifractal;

import io.regimevol.Parameter;
import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.spec.Measure;
import io.regimevol.internal.spec.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a multifractal model has beyond the paper's. Its parameters follow the paper's: the error law's, then those of
 * leverage, of the measure, of the tick and of the drifting level.
 *
 * @param observe the measure of variance that is observed beside the return, if any
 */
public record Extensions(ShockFamily shocks, boolean leverage, Measure observe, Tick tick, boolean drift) {
    static final Extensions NONE = new Extensions(Normal.FAMILY, false, Measure.RETURNS, Tick.AUTO, false);

    /** Whether a return below half a tick counts as that whole interval. By default a fit decides. */
    enum Tick {
        AUTO,
        TRUE,
        FALSE
    }

    static Extensions parse(Options options, int series) {
        return new Extensions(
                ShockFamily.of(options, series),
                options.flag("leverage", false),
                options.choice("observe", Measure.RETURNS),
                options.choice("tick", Tick.AUTO),
                options.flag("drift", false));
    }

    /** Returns the options that differ from the paper's. */
    Map<String, String> options() {
        Map<String, String> options = all();
        options.entrySet().removeAll(NONE.all().entrySet());
        return options;
    }

    private Map<String, String> all() {
        return Options.of("dist", shocks, "leverage", leverage, "observe", observe, "tick", tick, "drift", drift);
    }

    boolean hasMeasure() {
        return observe != Measure.RETURNS;
    }

    boolean hasTick() {
        return tick == Tick.TRUE;
    }

    boolean isPaper() {
        return size() == 0 && shocks.isNormal();
    }

    int leverageAt() {
        return shocks.shapes().size();
    }

    int measureAt() {
        return leverageAt() + (leverage ? 2 : 0);
    }

    int tickAt() {
        return measureAt() + (hasMeasure() ? 2 : 0);
    }

    int driftAt() {
        return tickAt() + (hasTick() ? 1 : 0);
    }

    int size() {
        return driftAt() + (drift ? 2 : 0);
    }

    List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(shocks.parameters());
        if (leverage) {
            all.add(Parameter.named("leverage").atLeast(-1).atMost(1));
            all.add(Parameter.named("decay").atLeast(0).atMost(0.9999));
        }
        if (hasMeasure()) {
            Parameter scale = Parameter.named("measure_scale").atLeast(1e-6).atMost(1e6);
            all.add(observe == Measure.REALIZED ? scale.withDefault(1) : scale);
            all.add(Parameter.named("measure_shape").atLeast(0.01).atMost(1e4));
        }
        if (hasTick()) {
            all.add(Parameter.named("tick").above(0));
        }
        if (drift) {
            all.add(Parameter.named("level").above(0));
            all.add(Parameter.named("memory").atLeast(2));
        }
        return all;
    }
}
