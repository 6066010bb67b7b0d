package io.regimevol.calibrate;

import io.regimevol.Fit;

/** What became of one instrument under one model. Immutable and thread-safe. */
public sealed interface Outcome {
    /**
     * An estimate.
     *
     * @param fit the model, its errors and its warnings
     * @param modelFile the text of its model file
     * @param warmStarted whether the search began at an earlier model
     */
    record Fitted(Fit<?> fit, String modelFile, boolean warmStarted) implements Outcome {}

    /**
     * No estimate.
     *
     * @param reason the cause, in a sentence that can be shown to a user
     */
    record Failed(String reason) implements Outcome {}
}
