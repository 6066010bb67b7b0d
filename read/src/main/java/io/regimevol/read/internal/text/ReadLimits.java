package io.regimevol.read.internal.text;

import io.regimevol.BadInputException;

/** The stated limits of the readers. */
public final class ReadLimits {
    public static final int LINE_CHARACTERS = 1 << 20;
    public static final int COLUMNS = 16_384;
    public static final int ROWS = 100_000_000;

    /** For a series, before and after unpacking. A stream of quotes has no limit. */
    public static final long FILE_BYTES = 4L << 30;

    /** The rows from which a layout is worked out, and within which the data must start. */
    public static final int SAMPLE_ROWS = 2_000;

    static final int SHORT_SAMPLE_ROWS = 120;
    static final int SAMPLE_CHARACTERS = 4 << 20;

    /** Price files pack about tenfold; deflate reaches a thousandfold. */
    public static final int EXPANSION = 200;

    public static final long EXPANSION_GRACE_BYTES = 16 << 20;

    private ReadLimits() {}

    public static BadInputException fileTooLarge() {
        return new BadInputException("the data are larger than the limit of " + (FILE_BYTES >> 30) + " GB");
    }

    public static BadInputException heapTooSmall() {
        return new BadInputException(
                "the data do not fit a Java heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB; raise the limit with -Xmx in REGIMEVOL_OPTS, or read fewer rows or columns");
    }

    public static BadInputException expandsTooFar() {
        return new BadInputException("the archive expands beyond the limit of " + EXPANSION
                + " times its size; unpack it first if it really holds data");
    }
}
