package io.regimevol.backtest;

import io.regimevol.Model;
import java.util.List;
import java.util.Optional;

/**
 * One estimation window. Its model forecasts from period {@code end} until the next window's end.
 *
 * @param start the first period of the window, counted from 0
 * @param end the first period after it
 * @param model the fitted model or, after a failure, the last one that was
 * @param failure why the fit failed, if it did
 * @param warnings those of the fit and of its forecasts
 */
public record Window(int start, int end, Model model, Optional<String> failure, List<String> warnings) {
    /** Copies the list. */
    public Window {
        warnings = List.copyOf(warnings);
    }
}
