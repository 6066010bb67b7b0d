package io.regimevol.bank;

import io.regimevol.FilterState;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.law.StudentT;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import io.regimevol.internal.model.ParameterValues;
import io.regimevol.internal.multifractal.Cascade;
import io.regimevol.internal.multifractal.Structure;
import io.regimevol.kernel.Backend;
import io.regimevol.kernel.Bank;
import io.regimevol.kernel.FlipBank;
import io.regimevol.kernel.GarchBank;
import io.regimevol.kernel.Gaussian;
import io.regimevol.msm.Msm;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Instruments in the lanes of a kernel bank. Forecasts come from an ordinary filter that is loaded when asked for. */
final class LaneMembers implements Members {
    private final List<UnivariateModel> models;
    private final Bank bank;
    private final @Nullable AbstractUnivariateFilter[] readers;
    private final double[] values;

    /** What each instrument had seen when its state was set, and the periods since then in which it saw nothing. */
    private final double[] earlierLogLikelihood;

    private final long[] earlierObservations;
    private final long[] unobserved;
    private long periods;

    private LaneMembers(List<UnivariateModel> models, Bank bank, double[] values) {
        this.models = models;
        this.bank = bank;
        this.values = values;
        readers = new AbstractUnivariateFilter[models.size()];
        earlierLogLikelihood = new double[models.size()];
        earlierObservations = new long[models.size()];
        unobserved = new long[models.size()];
    }

    /** Returns the members in lanes, if the back end and the models allow it. */
    static Optional<Members> of(List<UnivariateModel> models) {
        Spec<?> spec = models.getFirst().spec();
        if (!Backend.VECTOR) {
            return Optional.empty();
        }
        if (models.getFirst() instanceof Msm msm && !spec.options().containsKey("own")) {
            return multifractal(models, Structure.of(1, msm.k(), Structure.NONE, 0));
        }
        boolean firstOrder =
                spec.name().equals("garch") && "1,1".equals(spec.options().get("order"));
        return firstOrder ? Optional.of(garch(models)) : Optional.empty();
    }

    private static Optional<Members> multifractal(List<UnivariateModel> models, Structure structure) {
        List<Cascade> cascades = models.stream()
                .map(model -> new Cascade(structure, ParameterValues.toArray(model.spec(), model.parameters())))
                .toList();
        if (!cascades.stream().allMatch(cascade -> FlipBank.suits(cascade.transition(), cascade.levelTerms()))) {
            return Optional.empty();
        }
        FlipBank bank = new FlipBank(models.size(), structure.k());
        double[] uniform = new double[(1 << structure.k()) + 1];
        Arrays.fill(uniform, 1);
        uniform[uniform.length - 1] = uniform.length - 1;
        double[] factors = new double[2 * structure.k()];
        for (int lane = 0; lane < bank.capacity(); lane++) {
            Cascade cascade = cascades.get(lane % models.size());
            cascade.momentFactors(0, 1, factors);
            bank.define(lane, cascade.transition(), cascade.levelTerms(), factors, cascade.sigma(0) * cascade.sigma(0));
            bank.setState(lane, uniform);
        }
        return Optional.of(new LaneMembers(models, bank, uniform));
    }

    private static Members garch(List<UnivariateModel> models) {
        GarchBank bank = new GarchBank(models.size());
        double[] start = {};
        for (int lane = 0; lane < bank.capacity(); lane++) {
            UnivariateModel model = models.get(lane % models.size());
            Map<String, Double> p = model.parameters();
            double[] coefficients = Stream.of("mu", "phi", "omega", "alpha1", "gamma1", "beta1")
                    .mapToDouble(name -> p.getOrDefault(name, 0.0))
                    .toArray();
            double nu = p.getOrDefault("nu", Double.POSITIVE_INFINITY);
            bank.define(lane, coefficients, nu, p.containsKey("nu") ? StudentT.logPeak(nu) : -Gaussian.LOG_SQRT_TWO_PI);
            try (UnivariateFilter fresh = model.newFilter()) {
                start = fresh.state().valuesFor(model);
            }
            bank.setState(lane, start);
        }
        return new LaneMembers(models, bank, start);
    }

    @Override
    public void update(double[] returns) {
        periods++;
        bank.update(returns);
    }

    @Override
    public void update(double[] returns, boolean[] observed) {
        periods++;
        for (int i = 0; i < observed.length; i++) {
            unobserved[i] += observed[i] ? 0 : 1;
        }
        bank.update(returns, observed);
    }

    @Override
    public double variance(int instrument) {
        return bank.variance(instrument);
    }

    @Override
    public double logLikelihood(int instrument) {
        return earlierLogLikelihood[instrument] + bank.logLikelihood(instrument, periods - unobserved[instrument]);
    }

    @Override
    public UnivariateFilter filter(int instrument) {
        AbstractUnivariateFilter reader = readers[instrument];
        if (reader == null) {
            reader = (AbstractUnivariateFilter) models.get(instrument).newFilter();
            readers[instrument] = reader;
        }
        bank.getState(instrument, values);
        long observations = earlierObservations[instrument] + periods - unobserved[instrument];
        reader.load(values, observations, logLikelihood(instrument));
        return reader;
    }

    @Override
    public void restore(int instrument, FilterState state) {
        // The ordinary filter refuses whatever is not its model's.
        filter(instrument).restore(state);
        bank.setState(instrument, state.valuesFor(models.get(instrument)));
        earlierLogLikelihood[instrument] = state.logLikelihood();
        earlierObservations[instrument] = state.observations();
        unobserved[instrument] = periods;
    }

    @Override
    public void close() {
        bank.close();
        for (UnivariateFilter reader : readers) {
            if (reader != null) {
                reader.close();
            }
        }
    }
}
