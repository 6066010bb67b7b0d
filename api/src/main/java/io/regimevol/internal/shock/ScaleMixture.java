package io.regimevol.internal.shock;

/** A mixture of one error law at several scales about one mean, which is refilled in place. */
public interface ScaleMixture extends Law {
    /** Removes all components, and sets the mean of those to come. */
    void clear(double mean);

    /** Adds a component, unless its weight is zero. The weights must come to 1. */
    void add(double weight, double standardDeviation);

    /** Becomes the law of one component. */
    default Law single(double mean, double variance) {
        clear(mean);
        add(1, Math.sqrt(variance));
        return this;
    }
}
