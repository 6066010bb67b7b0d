package io.regimevol.internal.family.blend;

import io.regimevol.internal.shock.Law;

/** The equal mixture of several laws, which are replaced in place. */
final class PooledLaw implements Law {
    private static final int MAX_ITERATIONS = 100;

    final Law[] members;

    PooledLaw(int count) {
        members = new Law[count];
    }

    /** Returns the log of the sum of two exponentials. */
    static double logSum(double one, double other) {
        double larger = Math.max(one, other);
        return larger == Double.NEGATIVE_INFINITY ? larger : larger + Math.log(1 + Math.exp(-Math.abs(one - other)));
    }

    @Override
    public double logDensity(double value) {
        double sum = Double.NEGATIVE_INFINITY;
        for (Law member : members) {
            sum = logSum(sum, member.logDensity(value));
        }
        return sum - Math.log(members.length);
    }

    @Override
    public double cdf(double value) {
        double sum = 0;
        for (Law member : members) {
            sum += member.cdf(value);
        }
        return sum / members.length;
    }

    @Override
    public double partialMean(double value) {
        double sum = 0;
        for (Law member : members) {
            sum += member.partialMean(value);
        }
        return sum / members.length;
    }

    /** Newton's method, kept between the members' quantiles. */
    @Override
    public double quantile(double probability) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Law member : members) {
            double quantile = member.quantile(probability);
            low = Math.min(low, quantile);
            high = Math.max(high, quantile);
        }
        double tolerance = 1e-13 * Math.max(Math.abs(low), Math.abs(high));
        double x = 0.5 * (low + high);
        for (int iteration = 0; iteration < MAX_ITERATIONS && high - low > tolerance; iteration++) {
            double miss = cdf(x) - probability;
            low = miss < 0 ? x : low;
            high = miss < 0 ? high : x;
            double next = x - miss / Math.exp(logDensity(x));
            if (Math.abs(next - x) <= 1e6 * tolerance) {
                return next;
            }
            x = next > low && next < high ? next : 0.5 * (low + high);
        }
        return x;
    }
}
