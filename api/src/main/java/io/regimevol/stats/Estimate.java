package io.regimevol.stats;

/** A sample statistic with its standard error. */
public record Estimate(double value, double standardError) {
    /** The two-sided normal test that the true value is {@code hypothesis}. */
    public TestResult against(double hypothesis) {
        double distance = value - hypothesis;
        return TestResult.twoSidedNormal(distance == 0 ? 0 : distance / standardError);
    }
}
