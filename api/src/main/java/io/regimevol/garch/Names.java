package io.regimevol.garch;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.garch.GarchForm.Errors;
import io.regimevol.garch.GarchForm.Mean;
import io.regimevol.garch.GarchForm.Order;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of the family's options and parameters. A unit is one regime, or one series of a pair. */
final class Names {
    private static final double MAX_NU = 1e6;

    private Names() {}

    /** Returns one order per unit. */
    static List<Order> orders(GarchForm form, int units, String unit) {
        List<Order> orders = form.orders();
        if (orders.size() != 1 && orders.size() != units) {
            throw new BadInputException("there are " + orders.size() + " orders for " + units + " " + unit);
        }
        return orders.size() == units ? orders : Collections.nCopies(units, orders.getFirst());
    }

    static String suffix(int unit, int units) {
        return units == 1 ? "" : "_" + (unit + 1);
    }

    static String transition(int from, int to) {
        return "p_" + (from + 1) + "_" + (to + 1);
    }

    static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** Returns a model's own options, followed by those of its form. */
    static Map<String, String> options(Map<String, String> own, GarchForm form) {
        List<Order> orders = form.orders();
        Map<String, String> options = new LinkedHashMap<>(own);
        options.put(
                "order",
                orders.stream().distinct().count() == 1
                        ? orders.getFirst().toString()
                        : orders.stream().map(Order::toString).collect(Collectors.joining(";")));
        options.put("mean", word(form.mean()));
        options.put("dist", word(form.errors()));
        options.put("leverage", Boolean.toString(form.leverage()));
        return Collections.unmodifiableMap(options);
    }

    /** Lists the parameters: the means, the variance equations, the model's {@code own}, and the rest. */
    static List<Parameter> parameters(GarchForm form, List<Order> orders, int series, List<Parameter> own) {
        List<Parameter> all = new ArrayList<>();
        if (form.mean() != Mean.ZERO) {
            all.addAll(each(series, suffix -> Parameter.named("mu" + suffix)));
        }
        if (form.mean() == Mean.AR1) {
            all.add(Parameter.named("phi").above(-1).below(1));
        }
        all.addAll(
                each(orders.size(), suffix -> Parameter.named("omega" + suffix).above(0)));
        all.addAll(lags(
                orders, Order::squares, name -> Parameter.named("alpha" + name).atLeast(0)));
        if (form.leverage()) {
            all.addAll(lags(orders, Order::squares, name -> Parameter.named("gamma" + name)));
        }
        all.addAll(lags(
                orders, Order::variances, name -> Parameter.named("beta" + name).atLeast(0)));
        all.addAll(own);
        if (form.errors() == Errors.T) {
            all.add(Parameter.named("nu").above(2).atMost(MAX_NU));
        }
        if (series == orders.size()) {
            all.addAll(each(
                    series,
                    suffix -> Parameter.named("presample" + suffix).atLeast(0).withDefault(0)));
        }
        return List.copyOf(all);
    }

    private static List<Parameter> each(int units, Function<String, Parameter> named) {
        return IntStream.range(0, units)
                .mapToObj(unit -> named.apply(suffix(unit, units)))
                .toList();
    }

    private static List<Parameter> lags(
            List<Order> orders, ToIntFunction<Order> count, Function<String, Parameter> named) {
        List<Parameter> lags = new ArrayList<>();
        for (int lag = 1; lag <= GarchForm.MAX_LAGS; lag++) {
            for (int unit = 0; unit < orders.size(); unit++) {
                if (lag <= count.applyAsInt(orders.get(unit))) {
                    lags.add(named.apply(lag + suffix(unit, orders.size())));
                }
            }
        }
        return lags;
    }
}
