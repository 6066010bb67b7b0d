package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.internal.TimeSpans;
import io.regimevol.store.SavedModel;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/** What a model's file says of the returns that it was fitted to. A typed file says nothing. */
final class FittedTo {
    private FittedTo() {}

    static Optional<Duration> interval(SavedModel saved) {
        return saved.sampling().map(plan -> plan.grid().interval()).or(() -> {
            try {
                return Optional.of(TimeSpans.parse("interval", saved.source().getOrDefault("interval", "")))
                        .filter(Duration::isPositive);
            } catch (BadInputException _) {
                // A note may say anything.
                return Optional.empty();
            }
        });
    }

    static Optional<ReturnUnit> unit(SavedModel saved) {
        return Stream.of(ReturnUnit.values())
                .filter(unit -> saved.sampling()
                        .map(plan -> plan.returnScale() == unit.scale())
                        .orElse(unit.word().equals(saved.source().get("unit"))))
                .findFirst();
    }
}
