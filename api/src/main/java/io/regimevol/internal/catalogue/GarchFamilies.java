package io.regimevol.internal.catalogue;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.garch.CcGarch;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.garch.GarchForm.Errors;
import io.regimevol.garch.GarchForm.Mean;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.model.Family;
import io.regimevol.internal.model.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class GarchFamilies {
    static final List<Family> ALL = List.of(
            new Family(
                    "garch",
                    "GARCH of any order, with normal or t errors and an optional leverage term",
                    List.of("order", "mean", "dist", "leverage"),
                    options -> Garch.spec(form(options, Mean.CONSTANT))),
            new Family(
                    "rs-garch",
                    "regime-switching GARCH in the variants of Klaassen, Gray and Haas",
                    List.of("variant", "regimes", "order", "mean", "dist", "leverage"),
                    GarchFamilies::switching),
            new Family(
                    "cc-garch",
                    "two GARCH series with a constant correlation",
                    List.of("order", "mean", "dist", "leverage"),
                    options -> CcGarch.spec(form(options, Mean.ZERO))));

    private static final Pattern ORDER = Pattern.compile("\\s*(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*");

    private GarchFamilies() {}

    private static Spec<?> switching(Options options) {
        GarchForm form = form(options, Mean.CONSTANT);
        int regimes = options.integer("regimes", Math.max(2, form.orders().size()));
        return RsGarch.spec(choice(options, "variant", Variant.KLAASSEN), regimes, form);
    }

    private static GarchForm form(Options options, Mean mean) {
        return GarchForm.defaults()
                .withOrders(orders(options.text("order", "1,1")))
                .withMean(choice(options, "mean", mean))
                .withErrors(choice(options, "dist", Errors.NORMAL))
                .withLeverage(options.flag("leverage", false));
    }

    /** A slash may stand for the paper's semicolon, which a shell would take for its own. */
    private static List<Order> orders(String text) {
        List<Order> orders = new ArrayList<>();
        for (String part : text.replaceAll("^\\(|\\)$", "").split("[;/]", -1)) {
            Matcher lags = ORDER.matcher(part);
            if (!lags.matches()) {
                throw new BadInputException("option order must be the numbers of lagged variances and squares, such as"
                        + " 1,1, or one such pair per regime, such as 0,2/1,1; not \"" + text + "\"");
            }
            orders.add(new Order(Integer.parseInt(lags.group(1)), Integer.parseInt(lags.group(2))));
        }
        return orders;
    }

    private static <E extends Enum<E>> E choice(Options options, String name, E fallback) {
        E[] values = fallback.getDeclaringClass().getEnumConstants();
        List<String> words = Arrays.stream(values).map(GarchFamilies::word).toList();
        return values[words.indexOf(options.choice(name, word(fallback), words))];
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
