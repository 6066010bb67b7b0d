package io.regimevol.multi;

import io.regimevol.Filter;
import java.util.List;

/**
 * A {@link Filter} whose law is a weighted sample of hidden states (Calvet, Fisher and Thompson, section 4.2). Its
 * log-likelihood is low on average, the less so the more particles it has. The same seed gives the same results at every
 * vector width. Threading and allocation are those of any filter.
 */
public interface ParticleFilter extends Filter {
    /** Returns the number of particles. */
    int particles();

    /** Returns one over the sum of the squared weights after the latest observation, before any remedy. */
    double effectiveSampleSize();

    /** Returns the smallest effective sample size so far. */
    double smallestEffectiveSampleSize();

    /**
     * Counts the observations that left too few particles in effect: fewer than one in a hundred, that limit being kept
     * between 10 and 100. A small binomial state is then drawn a second time, aimed at high volatility.
     */
    long collapses();

    /** Returns a plain sentence about the collapses, if there were any. Allocates. */
    List<String> warnings();
}
