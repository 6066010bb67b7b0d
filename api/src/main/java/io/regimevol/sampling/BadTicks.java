package io.regimevol.sampling;

/**
 * What a sampler does with a bad tick: a price that jumps by over 30 times the recent mean move and over 0.2%, and is
 * then at least three quarters of the way back. A jump is true once it has stood for four quotes and ten seconds, or for
 * 16 quotes. Only quotes already seen are used.
 */
public enum BadTicks {
    /** Sample it like any quote, and report it once it is known. */
    KEEP,
    /** Leave it out, and report it. The quotes after any such jump wait until it is known to be true or not. */
    DROP
}
