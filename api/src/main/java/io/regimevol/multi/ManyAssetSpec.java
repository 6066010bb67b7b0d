package io.regimevol.multi;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.model.Options;
import io.regimevol.internal.particle.ExactFilter;
import io.regimevol.internal.particle.SampledFilter;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** A {@link Shape} and the choice of its filter. */
final class ManyAssetSpec<M extends Model> implements Spec<M> {
    private static final int MOST_FOR_ONE = 20;
    private static final int MOST_FOR_TWO = 12;

    final Shape shape;

    /** The number of particles, or 0 for an exact filter. */
    final int particles;

    final long seed;
    private final List<Parameter> parameters;
    private final BiFunction<ManyAssetSpec<M>, Map<String, Double>, M> factory;

    ManyAssetSpec(Shape shape, int particles, long seed, BiFunction<ManyAssetSpec<M>, Map<String, Double>, M> factory) {
        this.shape = shape;
        this.particles = particles == 0 && !small(shape) ? Particles.DEFAULT_COUNT : particles;
        this.seed = seed;
        this.factory = factory;
        if (this.particles != 0) {
            SampledFilter.checkSize(shape.chains(), shape.k(), shape.binomial(), this.particles);
        }
        parameters = List.copyOf(shape.parameters());
    }

    private static boolean small(Shape shape) {
        return shape.binomial()
                && switch (shape.chains()) {
                    case 1 -> shape.k() <= MOST_FOR_ONE;
                    case 2 -> shape.k() <= MOST_FOR_TWO;
                    default -> ExactFilter.holds(shape.chains(), shape.k());
                };
    }

    /** Returns msm or bmsm where this is the same model, exactly filtered: their filters and fits are far faster. */
    Optional<Spec<?>> twin() {
        if (particles > 0 || shape.chains() > 2) {
            return Optional.empty();
        }
        return Optional.of(shape.chains() == 1 ? Msm.spec(shape.k()) : BivariateMsm.spec(shape.k()));
    }

    @Override
    public String name() {
        return shape instanceof FactorShape ? "factor-msm" : "multi-msm";
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>(Options.of("assets", shape.assets(), "k", shape.k()));
        if (shape instanceof FactorShape factor) {
            options.putAll(Options.of("factors", factor.factors(), "arrivals", word(factor.arrivals())));
        }
        options.put("multipliers", word(shape.multipliers()));
        if (particles > 0) {
            options.putAll(Options.of("particles", particles, "seed", seed));
        }
        return Collections.unmodifiableMap(options);
    }

    private static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public int assets() {
        return shape.assets();
    }

    @Override
    public M model(Map<String, Double> values) {
        return factory.apply(this, values);
    }

    @Override
    public Fit<M> fit(FitOptions options, double[]... columns) {
        return ManyAssetEstimator.fit(this, options, columns);
    }

    @Override
    public String toString() {
        return name() + options();
    }
}
