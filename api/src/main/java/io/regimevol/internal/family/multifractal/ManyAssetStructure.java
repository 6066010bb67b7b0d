package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.family.multifractal.cloud.CloudDynamics;
import io.regimevol.internal.family.multifractal.cloud.CloudModel;
import io.regimevol.internal.family.multifractal.cloud.ExactFilter;
import io.regimevol.internal.family.multifractal.cloud.SampledFilter;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The structure of {@code multi-msm} and {@code factor-msm}: a {@link Parameterisation}, and the choice of its filter. */
public final class ManyAssetStructure implements Structure {
    public static final int DEFAULT_PARTICLES = 10_000;
    public static final Family MULTI = new Family(
            "multi-msm",
            "Multifractal of 1 to 100 assets, binomial or lognormal; by particles where the state is large",
            List.of("assets", "k", "multipliers", "particles", "seed"),
            ManyAssetStructure::multi);
    public static final Family FACTOR = new Family(
            "factor-msm",
            "Multifractal of 2 to 100 assets with common volatility factors",
            List.of("assets", "k", "factors", "arrivals", "multipliers", "particles", "seed"),
            ManyAssetStructure::factor);

    private final Parameterisation model;
    /** The number of particles, or 0 for an exact filter. */
    private final int particles;

    private final long seed;

    private ManyAssetStructure(Parameterisation model, Options options) {
        this.model = model;
        int wanted = options.integer("particles", 0);
        particles = wanted == 0 && !isSmall(model) ? DEFAULT_PARTICLES : wanted;
        try {
            seed = Long.parseLong(options.text("seed", "1"));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "option seed must be a whole number, not \"" + options.text("seed", "") + "\"", e);
        }
        if (particles != 0) {
            SampledFilter.checkSize(model.chains(), model.k(), model.binomial(), particles);
        }
    }

    private static Structure multi(Options options) {
        int assets = options.integer("assets", 2);
        return new ManyAssetStructure(
                new MultiParameterisation(assets, options.integer("k", assets == 1 ? 8 : 5), isBinomial(options)),
                options);
    }

    private static Structure factor(Options options) {
        int factors = options.integer("factors", 1);
        int assets = options.integer("assets", Math.clamp(factors + 1L, 2, Parameterisation.MAX_ASSETS));
        boolean simultaneous = options.choice("arrivals", "simultaneous", List.of("simultaneous", "independent"))
                .equals("simultaneous");
        return new ManyAssetStructure(
                new FactorParameterisation(assets, options.integer("k", 5), factors, simultaneous, isBinomial(options)),
                options);
    }

    private static boolean isBinomial(Options options) {
        return options.choice("multipliers", "binomial", List.of("binomial", "lognormal"))
                .equals("binomial");
    }

    private static boolean isSmall(Parameterisation model) {
        return model.binomial()
                && switch (model.chains()) {
                    case 1 -> model.k() <= CascadeStructure.MOST_SINGLE;
                    case 2 -> model.k() <= CascadeStructure.MOST_PAIRED;
                    default -> ExactFilter.holds(model.chains(), model.k());
                };
    }

    /** Returns any multifractal model as a cloud takes it, or refuses a model of another kind. */
    public static CloudModel cloudOf(Model model) {
        return switch (model.spec() instanceof DeclaredSpec<?> spec ? spec.structure() : null) {
            case ManyAssetStructure many -> many.model.build(model.parameters());
            case CascadeStructure cascade -> cascade.withParticles().build(model.parameters());
            case null, default -> throw Estimator.takesNoParticles(model.spec());
        };
    }

    /** Returns the lattice's form of this model, if it has one: that filter and its fit are far faster. */
    private Optional<CascadeStructure> onLattice() {
        return particles > 0 || model.chains() > 2
                ? Optional.empty()
                : Optional.of(CascadeStructure.plain(model.chains(), model.k()));
    }

    @Override
    public Family family() {
        return model instanceof FactorParameterisation ? FACTOR : MULTI;
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> options = Options.of("assets", model.assets(), "k", model.k());
        if (model instanceof FactorParameterisation factor) {
            options.putAll(Options.of(
                    "factors", factor.factors(), "arrivals", factor.simultaneous() ? "simultaneous" : "independent"));
        }
        options.put("multipliers", model.binomial() ? "binomial" : "lognormal");
        options.putAll(particles > 0 ? Options.of("particles", particles, "seed", seed) : Map.of());
        return options;
    }

    @Override
    public List<Parameter> parameters() {
        return model.parameters();
    }

    @Override
    public List<String> stateNames() {
        return model.stateNames();
    }

    @Override
    public List<Spec.Observed> observes() {
        return Collections.nCopies(model.assets(), Spec.Observed.RETURN);
    }

    @Override
    public boolean hasExactLikelihood() {
        return particles == 0;
    }

    @Override
    public Dynamics at(double[] theta) {
        return onLattice()
                .map(cascade -> cascade.at(theta))
                .orElseGet(() ->
                        new CloudDynamics(model.build(ParameterValues.toMap(parameters(), theta)), particles, seed));
    }

    /** The search takes fewer particles than the model's filter, unless the options give a number. */
    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        if (options.particles() == 0 && onLattice().isPresent()) {
            return onLattice().get().fit(spec, options, columns);
        }
        int usual = Math.min(particles, Math.max(1000, DEFAULT_PARTICLES / model.assets()));
        return new ManyAssetEstimator<>(
                        spec, model, options, options.particles() > 0 ? options.particles() : usual, columns)
                .fit();
    }
}
