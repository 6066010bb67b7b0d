package io.regimevol;

import java.math.BigDecimal;
import java.util.OptionalDouble;

/** The name of a model's parameter and the values that it may take. Immutable. */
public final class Parameter {
    private final String name;
    private final double lower;
    private final boolean lowerIncluded;
    private final double upper;
    private final boolean upperIncluded;
    private final OptionalDouble defaultValue;

    private Parameter(
            String name,
            double lower,
            boolean lowerIncluded,
            double upper,
            boolean upperIncluded,
            OptionalDouble defaultValue) {
        this.name = name;
        this.lower = lower;
        this.lowerIncluded = lowerIncluded;
        this.upper = upper;
        this.upperIncluded = upperIncluded;
        this.defaultValue = defaultValue;
    }

    /** Returns a required parameter that may be any finite number. */
    public static Parameter named(String name) {
        return new Parameter(
                name, Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false, OptionalDouble.empty());
    }

    /** Returns this parameter, restricted to values above {@code bound}. */
    public Parameter above(double bound) {
        return new Parameter(name, bound, false, upper, upperIncluded, defaultValue);
    }

    /** Returns this parameter, restricted to {@code bound} and above. */
    public Parameter atLeast(double bound) {
        return new Parameter(name, bound, true, upper, upperIncluded, defaultValue);
    }

    /** Returns this parameter, restricted to values below {@code bound}. */
    public Parameter below(double bound) {
        return new Parameter(name, lower, lowerIncluded, bound, false, defaultValue);
    }

    /** Returns this parameter, restricted to {@code bound} and below. */
    public Parameter atMost(double bound) {
        return new Parameter(name, lower, lowerIncluded, bound, true, defaultValue);
    }

    /** Returns this parameter made optional. A fit holds an optional parameter fixed unless it is freed. */
    public Parameter withDefault(double value) {
        return new Parameter(name, lower, lowerIncluded, upper, upperIncluded, OptionalDouble.of(value));
    }

    /** Returns this parameter under another name. */
    public Parameter withName(String other) {
        return new Parameter(other, lower, lowerIncluded, upper, upperIncluded, defaultValue);
    }

    /** Returns the name, as in model files. */
    public String name() {
        return name;
    }

    /** Returns the value taken when none is given; empty for a required parameter. */
    public OptionalDouble defaultValue() {
        return defaultValue;
    }

    /** Tells whether {@code value} is finite and in range. */
    public boolean allows(double value) {
        return (lowerIncluded ? value >= lower : value > lower) && (upperIncluded ? value <= upper : value < upper);
    }

    /** Returns the allowed range in words, such as {@code 1 <= m0 < 2}. */
    @Override
    public String toString() {
        if (Double.isInfinite(upper)) {
            return Double.isInfinite(lower)
                    ? name + " is any finite number"
                    : name + (lowerIncluded ? " >= " : " > ") + plain(lower);
        }
        String from = Double.isInfinite(lower) ? "" : plain(lower) + (lowerIncluded ? " <= " : " < ");
        return from + name + (upperIncluded ? " <= " : " < ") + plain(upper);
    }

    private static String plain(double bound) {
        return BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
    }
}
