package io.regimevol.bank;

import io.regimevol.FilterState;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.kernel.bank.Bank;
import io.regimevol.kernel.memory.Backend;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Instruments in the lanes of a kernel bank. Forecasts come from an ordinary filter that is loaded when asked for. */
final class LaneMembers implements Members {
    private final List<UnivariateModel> models;
    private final Bank bank;
    private final @Nullable UnivariateFilter[] readers;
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
        readers = new UnivariateFilter[models.size()];
        earlierLogLikelihood = new double[models.size()];
        earlierObservations = new long[models.size()];
        unobserved = new long[models.size()];
    }

    /** Returns the members in lanes, if the back end allows it and the models say that they can go there. */
    static Optional<Members> of(List<UnivariateModel> models) {
        if (!Backend.VECTOR || !(models.getFirst().spec() instanceof DeclaredSpec<?> spec)) {
            return Optional.empty();
        }
        List<double[]> thetas = models.stream()
                .map(model -> ParameterValues.toArray(spec, model.parameters()))
                .toList();
        return spec.structure().inLanes(thetas).map(bank -> {
            try (UnivariateFilter fresh = models.getFirst().newFilter()) {
                return new LaneMembers(models, bank, fresh.state().valuesFor(models.getFirst()));
            }
        });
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
        UnivariateFilter reader = readers[instrument];
        if (reader == null) {
            reader = models.get(instrument).newFilter();
            readers[instrument] = reader;
        }
        bank.getState(instrument, values);
        long observations = earlierObservations[instrument] + periods - unobserved[instrument];
        ((AbstractFilter) reader).load(values, observations, logLikelihood(instrument));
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
