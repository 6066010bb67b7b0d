package io.regimevol.internal.estimate;

import java.util.List;

/** Something that a user should know about a fit. Code acts on the kind, and only people read the text. */
public record Warning(Kind kind, String text) {
    public enum Kind {
        /** The sample has many zeros, or an observation that drives the fit. */
        SAMPLE,
        /** A higher maximum was passed over, as its long-run variance is not credible. */
        SET_ASIDE,
        /** The estimate's own long-run variance is in doubt. */
        LONG_RUN,
        SEARCH,
        /** The model's own remark on its estimates. */
        MODEL,
        STANDARD_ERRORS;

        public Warning of(String text) {
            return new Warning(this, text);
        }

        public List<Warning> of(List<String> texts) {
            return texts.stream().map(this::of).toList();
        }
    }
}
