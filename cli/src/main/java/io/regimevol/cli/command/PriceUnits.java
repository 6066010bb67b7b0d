package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.internal.Vectors;
import io.regimevol.pricing.Units;
import io.regimevol.read.InputKind;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.SavedModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether the model and the file are in percent or in fractions. A variance has whatever unit the data had, but
 * an option's price is a hundred times off in the wrong one. Whatever comes from prices is in percent, and
 * {@code --units} speaks for the rest.
 */
final class PriceUnits {
    // Yearly volatilities a hundredfold apart, so that whatever lies between them is credible in one unit only.
    private static final double LOWEST_USUAL = 0.02;
    private static final double HIGHEST_USUAL = 2;

    private static final double HALFWAY_TO_A_HUNDREDFOLD = 10;

    private final Spec<?> spec;
    private final ReturnSeries series;
    private final boolean stated;
    private final boolean fittedToPrices;
    private final Units ofFile;
    private final Units ofModel;

    PriceUnits(SavedModel saved, ReturnSeries series, @Nullable ReturnUnit flag, double periodsPerYear) {
        this.series = series;
        spec = saved.spec();
        stated = flag != null;
        fittedToPrices = "prices".equals(saved.source().get("input"));
        if (flag == ReturnUnit.FRACTION && fittedToPrices && series.fromPrices()) {
            throw new BadInputException("the model was fitted to prices and the file holds prices, so both are in"
                    + " percent; leave out --units fraction");
        }
        Units percent = Units.percent(periodsPerYear);
        Units given = flag == null ? percent : new Units(flag.scale(), periodsPerYear);
        ofFile = series.fromPrices() ? percent : given;
        ofModel = fittedToPrices ? percent : given;
    }

    Units ofModel() {
        return ofModel;
    }

    /** Returns the factor that takes the file's returns into the model's unit. */
    double scale() {
        return ofModel.returnScale() / ofFile.returnScale();
    }

    /** Refuses changes of price, which are in no unit of return. */
    static void requireReturns(SavedModel saved, ReturnSeries series) {
        boolean fitted = InputKind.DIFFERENCES.word().equals(saved.source().get("input"));
        if (fitted || series.kind() == InputKind.DIFFERENCES) {
            throw new BadInputException((fitted ? "the model was fitted to" : "the file is read as")
                    + " differences, but these options are priced on the log returns of a positive price; fit and price"
                    + " with --input prices, or take the variance of the change in price from forecast");
        }
    }

    /** Takes percent for granted only where the sizes agree with it, and refuses elsewhere. */
    void checkDefault(int asset, double startingVariance, Streams streams) {
        if (stated) {
            return;
        }
        double ofData = volatilityOfData(asset);
        if (!series.fromPrices()) {
            if (ofData < LOWEST_USUAL) {
                throw new BadInputException("taken as percent, these returns have a volatility of only "
                        + percent(ofData) + " a year; give --units fraction if 0.01 means 1%, or else --units percent"
                        + " (and --periods-per-year, if a year is not " + Math.round(ofFile.periodsPerYear())
                        + " rows)");
            }
            streams.note("taking the returns as percent; see --units");
        }
        double expected = ofModel.annualVolatility(startingVariance, 1);
        boolean tiny = expected < LOWEST_USUAL && HALFWAY_TO_A_HUNDREDFOLD * expected < ofData;
        if (tiny && series.fromPrices() && !fittedToPrices) {
            throw new BadInputException("taken as percent, the model has a volatility of only " + percent(expected)
                    + " a year, and these prices " + percent(ofData) + "; give --units fraction if it was fitted to"
                    + " returns in which 0.01 means 1%, or else --units percent");
        }
    }

    /** Returns a warning if the returns, or the volatility to expiry, are too large for the unit in use. */
    List<String> warnings(int asset, double volatilityToExpiry) {
        boolean fractions = ofFile.returnScale() == 1 || ofModel.returnScale() == 1;
        double ofData =
                series.fromPrices() || series.size() < ModelAndData.SHORTEST_TO_JUDGE ? 0 : volatilityOfData(asset);
        double highest = Math.max(ofData, fractions ? volatilityToExpiry : 0);
        if (!(highest > HIGHEST_USUAL)) {
            return List.of();
        }
        return List.of("with --units " + (fractions ? "fraction" : "percent") + " the volatility is "
                + percent(highest) + " a year; "
                + (fractions
                        ? "if 1 means 1% in the returns and the model, give --units percent"
                        : "the returns must be log returns in percent, not basis points or changes of price"));
    }

    private double volatilityOfData(int asset) {
        double[] returns = series.returns(spec.returnColumn(asset));
        return ofFile.annualVolatility(Vectors.dot(returns, returns), series.size());
    }

    private static String percent(double fraction) {
        return Table.fixed(100 * fraction, fraction < 1 ? 2 : 0) + "%";
    }
}
