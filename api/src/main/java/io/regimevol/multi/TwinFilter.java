package io.regimevol.multi;

import io.regimevol.Filter;
import io.regimevol.FilterState;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.model.AbstractFilter;
import java.util.List;

/** The filter of msm or bmsm, serving the multi-msm model that has the same parameters. */
final class TwinFilter extends AbstractFilter {
    private final Filter twin;

    TwinFilter(Model model, Filter twin) {
        super(model);
        this.twin = twin;
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        return twin.observeOver(periods, row);
    }

    @Override
    protected void skip() {
        twin.advance();
    }

    @Override
    protected void restart() {
        twin.reset();
    }

    @Override
    protected double[] exportState() {
        return twin.state().valuesFor(twin.model());
    }

    @Override
    protected void importState(double[] values) {
        twin.restore(FilterState.of(twin.model(), 0, 0, values));
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        if (predicted) {
            twin.predictedState(into);
        } else {
            twin.filteredState(into);
        }
    }

    @Override
    public Forecast forecast(double... weights) {
        return twin.forecast(weights);
    }

    @Override
    public double covariance(int first, int second, int horizon) {
        return twin.covariance(first, second, horizon);
    }

    @Override
    protected List<Filter> standIns() {
        return standInsOf(twin);
    }

    @Override
    protected void release() {
        twin.close();
    }
}
