package io.regimevol.internal.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.Options;
import io.regimevol.kernel.Lattice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The shape of a multifractal model, and the order of its parameters: every m0, every sigma, b, gamma, then for several
 * series rho, lambda and rho_m, and last the one that a single frequency has of its own.
 *
 * @param own which parameter one frequency has of its own (section 5.4), or "none"
 * @param ownFrequency that frequency, from 1, the slowest, to k
 */
public record Structure(int series, int k, String own, int ownFrequency) {
    public static final String NONE = "none";
    private static final int MOST_SINGLE = 20;
    private static final int MOST_PAIRED = 12;

    public Structure {
        if (own.equals(NONE) != (ownFrequency == 0)) {
            throw new BadInputException("the options own and frequency go together");
        }
    }

    /** Returns a checked structure for one series or a pair. */
    public static Structure of(int series, int k, String own, int ownFrequency) {
        int most = series == 1 ? MOST_SINGLE : MOST_PAIRED;
        if (k > most) {
            throw new BadInputException("k = " + k + " is beyond the exact filter's limit of " + most + ": its "
                    + (2 * series) + "^" + k + " states need " + memory((long) series * k + 3)
                    + " of memory for each copy. The particle filter of multi-msm has no such limit");
        }
        Checks.range("k", k, 1, most);
        if (!own.equals(NONE)) {
            List<String> choices = List.of("gamma", series == 1 ? "m0" : "lambda");
            if (!choices.contains(own)) {
                throw new BadInputException("option own must be " + String.join(" or ", choices) + ", not " + own);
            }
            Checks.range("k, for a frequency with its own " + own + ",", k, 2, most);
            Checks.range("the frequency with its own " + own, ownFrequency, 1, k);
        }
        return new Structure(series, k, own, ownFrequency);
    }

    private static String memory(long bytesLog2) {
        List<String> units = List.of("MB", "GB", "TB");
        long unit = bytesLog2 / 10 - 2;
        return unit < units.size()
                ? String.format(Locale.ROOT, "%d %s", 1 << (bytesLog2 % 10), units.get((int) unit))
                : "2^" + bytesLog2 + " bytes";
    }

    public Map<String, String> options() {
        return hasOwn() ? Options.of("k", k, "own", own, "frequency", ownFrequency) : Options.of("k", k);
    }

    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (String name : List.of("m0", "sigma")) {
            for (int s = 1; s <= series; s++) {
                parameters.add(ranged(name, series == 1 ? name : name + "_" + s));
            }
        }
        Parameter b = Parameter.named("b").atLeast(1);
        parameters.add(k == 1 ? b.withDefault(2) : b);
        parameters.add(ranged("gamma", "gamma"));
        if (series > 1) {
            parameters.add(Parameter.named("rho").above(-1).below(1));
            parameters.add(ranged("lambda", "lambda"));
            parameters.add(Parameter.named("rho_m").atLeast(-1).atMost(1).withDefault(1));
        }
        if (hasOwn()) {
            parameters.add(ranged(own, "own_" + own));
        }
        return List.copyOf(parameters);
    }

    private static Parameter ranged(String kind, String name) {
        Parameter parameter = Parameter.named(name);
        return switch (kind) {
            case "m0" -> parameter.atLeast(1).below(2);
            case "sigma" -> parameter.above(0);
            case "gamma" -> parameter.above(0).below(1);
            default -> parameter.atLeast(0).atMost(1);
        };
    }

    public List<String> stateNames() {
        List<String> names = new ArrayList<>();
        for (int s = 1; s <= series; s++) {
            for (int i = 1; i <= k; i++) {
                names.add(series == 1 ? "M_" + i : "M" + i + "_" + s);
            }
        }
        return List.copyOf(names);
    }

    public Lattice lattice() {
        return series == 1 ? Lattice.single(k, own.equals("m0")) : Lattice.pair(k);
    }

    /** Returns the structure of one of the series taken alone. */
    Structure marginal() {
        return series == 1 || own.equals("gamma")
                ? new Structure(1, k, own, ownFrequency)
                : new Structure(1, k, NONE, 0);
    }

    /** Returns the frequency, from 0, at a place in the lattice. One with its own m0 changes places with the last. */
    public int frequencyAt(int place) {
        if (!own.equals("m0")) {
            return place;
        }
        return place == k - 1 ? ownFrequency - 1 : place == ownFrequency - 1 ? k - 1 : place;
    }

    /** Returns the index of a parameter as it applies at a place in the lattice: the usual one, or that place's own. */
    int indexAt(int place, String kind, int usual) {
        return own.equals(kind) && frequencyAt(place) == ownFrequency - 1 ? ownIndex() : usual;
    }

    boolean hasOwn() {
        return ownFrequency > 0;
    }

    int sigma(int s) {
        return series + s;
    }

    int b() {
        return 2 * series;
    }

    int gamma() {
        return 2 * series + 1;
    }

    int rho() {
        return 2 * series + 2;
    }

    int lambda() {
        return 2 * series + 3;
    }

    int rhoM() {
        return 2 * series + 4;
    }

    int ownIndex() {
        return series == 1 ? 4 : 2 * series + 5;
    }

    int size() {
        return ownIndex() + (hasOwn() ? 1 : 0);
    }
}
