package io.regimevol.internal.estimate;

/**
 * How the search sees one parameter: a scale on which a step of 1 is large, and the box that it stays in. The data's
 * unit goes into {@code unit}, which makes the search the same in any unit.
 */
public record Coordinate(Scale scale, double unit, double origin, double lowest, double highest) {
    /** The map from the search's variable u to (value - origin) / unit. */
    public enum Scale {
        LINEAR,
        EXPONENTIAL,
        LOGISTIC,
        /** 1 - exp(-exp(u)): a probability as the log of its arrival rate. */
        ARRIVAL
    }

    /** Any number, of typical size {@code unit}. */
    public static Coordinate linear(double unit) {
        return linear(unit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A number that may come to rest on either limit. */
    public static Coordinate linear(double unit, double lowest, double highest) {
        return new Coordinate(Scale.LINEAR, unit, 0, lowest, highest);
    }

    /** A number above {@code origin} that is searched by ratios, between limits that are above it too. */
    public static Coordinate logarithmic(double origin, double lowest, double highest) {
        return new Coordinate(Scale.EXPONENTIAL, lowest - origin, origin, lowest, highest);
    }

    /** A number strictly between {@code from} and {@code to}, kept a share {@code margin} away from each. */
    public static Coordinate logistic(double from, double to, double margin) {
        double width = to - from;
        return new Coordinate(Scale.LOGISTIC, width, from, from + margin * width, to - margin * width);
    }

    /** A probability that is searched by ratios of its arrival rate. */
    public static Coordinate arrival(double lowest, double highest) {
        return new Coordinate(Scale.ARRIVAL, 1, 0, lowest, highest);
    }

    double toSearch(double value) {
        double x = (Math.clamp(value, lowest, highest) - origin) / unit;
        return switch (scale) {
            case LINEAR -> x;
            case EXPONENTIAL -> Math.log(x);
            case LOGISTIC -> Math.log(x / (1 - x));
            case ARRIVAL -> Math.log(-Math.log1p(-x));
        };
    }

    double toValue(double u) {
        double x = switch (scale) {
            case LINEAR -> u;
            case EXPONENTIAL -> Math.exp(u);
            case LOGISTIC -> 1 / (1 + Math.exp(-u));
            case ARRIVAL -> -Math.expm1(-Math.exp(u));
        };
        return Math.clamp(origin + unit * x, lowest, highest);
    }

    /** Returns d value / du. */
    double slope(double u) {
        return unit
                * switch (scale) {
                    case LINEAR -> 1;
                    case EXPONENTIAL -> Math.exp(u);
                    case LOGISTIC -> 1 / (2 + 2 * Math.cosh(u));
                    case ARRIVAL -> Math.exp(u - Math.exp(u));
                };
    }
}
