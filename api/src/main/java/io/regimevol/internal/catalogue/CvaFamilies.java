package io.regimevol.internal.catalogue;

import io.regimevol.BadInputException;
import io.regimevol.cva.Cva;
import io.regimevol.cva.CvaForm;
import io.regimevol.internal.model.Family;
import io.regimevol.internal.model.Options;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Public so that the rolling study's command reads the same options. */
public final class CvaFamilies {
    static final List<Family> ALL = List.of(new Family(
            "cva",
            "the canonical variate forecaster of volatility, which has no density",
            List.of("lags", "smoothing", "decay", "basis", "select", "future", "cutoff", "rank"),
            options -> Cva.spec(form(options))));

    private CvaFamilies() {}

    public static CvaForm form(Options options) {
        CvaForm paper = CvaForm.defaults();
        CvaForm form = paper.withSmoothing(
                        options.integer("smoothing", paper.smoothing()), options.integer("decay", paper.decay()))
                .withBasis(options.integer("basis", paper.basis()), options.integer("select", paper.select()))
                .withFuture(options.integer("future", paper.future()));
        form = options.has("lags") ? form.withLags(lags(options.text("lags", ""))) : form;
        form = options.has("cutoff") ? form.withCutOff(cutOff(options.text("cutoff", ""))) : form;
        return options.text("rank", "auto").equalsIgnoreCase("auto") ? form : form.withRank(options.integer("rank", 0));
    }

    private static double cutOff(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException("option cutoff must be a number such as 0.001, not \"" + text + "\"", e);
        }
    }

    private static int[] lags(String text) {
        try {
            return Arrays.stream(text.split("[,/]", -1))
                    .map(String::strip)
                    .mapToInt(Integer::parseInt)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new BadInputException("option lags must be whole numbers such as 1,2,5, not \"" + text + "\"", e);
        }
    }
}
