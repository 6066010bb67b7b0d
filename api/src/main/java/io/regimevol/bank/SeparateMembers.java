package io.regimevol.bank;

import io.regimevol.FilterState;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import java.util.List;

/** One ordinary filter per instrument. */
final class SeparateMembers implements Members {
    private final UnivariateFilter[] filters;

    SeparateMembers(List<UnivariateModel> models) {
        filters = models.stream().map(UnivariateModel::newFilter).toArray(UnivariateFilter[]::new);
    }

    @Override
    public void update(double[] returns) {
        for (int i = 0; i < filters.length; i++) {
            filters[i].update(returns[i]);
        }
    }

    @Override
    public void update(double[] returns, boolean[] observed) {
        for (int i = 0; i < filters.length; i++) {
            if (observed[i]) {
                filters[i].update(returns[i]);
            } else {
                filters[i].advance();
            }
        }
    }

    @Override
    public double variance(int instrument) {
        return filters[instrument].variance(1);
    }

    @Override
    public double logLikelihood(int instrument) {
        return filters[instrument].logLikelihood();
    }

    @Override
    public UnivariateFilter filter(int instrument) {
        return filters[instrument];
    }

    @Override
    public void restore(int instrument, FilterState state) {
        filters[instrument].restore(state);
    }

    @Override
    public void close() {
        for (UnivariateFilter filter : filters) {
            filter.close();
        }
    }
}
