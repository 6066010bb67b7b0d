package io.regimevol;

import java.util.List;

/**
 * What a filter knew in each period of a sample. Nothing here uses a later observation. Immutable; arrays are returned
 * as copies, with one element per period. Assets count from 0.
 */
public final class Filtered {
    private final List<String> stateNames;
    private final double[][] predicted;
    private final double[][] filtered;
    private final double[][] mean;
    private final double[][] variance;
    private final double[][] residual;
    private final double[] logDensity;

    private Filtered(List<String> stateNames, int assets, int periods) {
        this.stateNames = stateNames;
        predicted = new double[stateNames.size()][periods];
        filtered = new double[stateNames.size()][periods];
        mean = new double[assets][periods];
        variance = new double[assets][periods];
        residual = new double[assets][periods];
        logDensity = new double[periods];
    }

    static Filtered run(Filter filter, double[][] columns) {
        Spec<?> spec = filter.model().spec();
        int periods = columns.length == 0 ? 0 : columns[0].length;
        for (double[] column : columns) {
            if (column.length != periods) {
                throw new BadInputException("the columns differ in length: " + periods + " and " + column.length);
            }
        }
        if (columns.length != spec.columns()) {
            throw new BadInputException(spec.name() + " takes " + spec.columns() + " column(s), not " + columns.length);
        }
        Filtered result = new Filtered(filter.model().stateNames(), spec.assets(), periods);
        Forecast[] assets = new Forecast[spec.assets()];
        for (int asset = 0; asset < assets.length; asset++) {
            double[] weights = new double[assets.length];
            weights[asset] = 1;
            assets[asset] = filter.forecast(weights);
        }
        double[] row = new double[columns.length];
        double[] state = new double[result.stateNames.size()];
        for (int t = 0; t < periods; t++) {
            for (int c = 0; c < row.length; c++) {
                row[c] = columns[c][t];
            }
            for (int a = 0; a < assets.length; a++) {
                result.mean[a][t] = assets[a].mean();
                result.variance[a][t] = assets[a].variance(1);
                result.residual[a][t] =
                        (row[spec.returnColumn(a)] - result.mean[a][t]) / Math.sqrt(result.variance[a][t]);
            }
            filter.predictedState(state);
            scatter(state, result.predicted, t);
            result.logDensity[t] = filter.observe(row);
            filter.filteredState(state);
            scatter(state, result.filtered, t);
        }
        return result;
    }

    private static void scatter(double[] values, double[][] series, int period) {
        for (int i = 0; i < values.length; i++) {
            series[i][period] = values[i];
        }
    }

    static int indexOf(List<String> stateNames, String name) {
        int index = stateNames.indexOf(name);
        if (index < 0) {
            throw new BadInputException("no state is named " + name + "; there are " + stateNames);
        }
        return index;
    }

    /** Returns the names of {@link Model#stateNames()}. */
    public List<String> stateNames() {
        return stateNames;
    }

    /** Returns the named value given the observations before each period. */
    public double[] predicted(String stateName) {
        return predicted[indexOf(stateNames, stateName)].clone();
    }

    /** Returns the named value given the observations up to and including each period. */
    public double[] filtered(String stateName) {
        return filtered[indexOf(stateNames, stateName)].clone();
    }

    /** Returns each period's expected return, forecast one period before. */
    public double[] mean(int asset) {
        return ofAsset(mean, asset);
    }

    /** Returns each period's variance, forecast one period before. */
    public double[] variance(int asset) {
        return ofAsset(variance, asset);
    }

    /** Returns each return less its forecast mean, over its forecast standard deviation. */
    public double[] standardizedResiduals(int asset) {
        return ofAsset(residual, asset);
    }

    /** Returns each observation's log density given the earlier ones. */
    public double[] logDensities() {
        return logDensity.clone();
    }

    private static double[] ofAsset(double[][] series, int asset) {
        if (asset < 0 || asset >= series.length) {
            throw new BadInputException("asset must be from 0 to " + (series.length - 1) + ", not " + asset);
        }
        return series[asset].clone();
    }
}
