package io.regimevol.cli.book;

import io.regimevol.Fit;
import io.regimevol.calibrate.Outcome;
import io.regimevol.read.ReturnSeries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the summary. It keeps no sample and no model, so that a large book fits in memory.
 *
 * @param details the cells from {@code file} on, or none after a failure
 */
record SummaryRow(
        String instrument,
        String model,
        @Nullable String failure,
        boolean reused,
        boolean warmStarted,
        List<@Nullable Object> details) {
    static final List<String> DETAILS = List.of(
            "file",
            "input",
            "observations",
            "first",
            "last",
            "logLikelihood",
            "aic",
            "bic",
            "converged",
            "start",
            "warnings");

    static SummaryRow failed(String instrument, String model, String reason) {
        return new SummaryRow(instrument, model, reason, false, false, List.of());
    }

    static SummaryRow fitted(
            String instrument,
            String model,
            String file,
            BookInstruments.NotedSeries sample,
            Outcome.Fitted outcome,
            boolean reused) {
        ReturnSeries series = sample.series();
        Fit<?> fit = outcome.fit();
        @Nullable
        Object[] details = {
            file,
            series.kind().word(),
            fit.observations(),
            series.firstDate(),
            series.lastDate(),
            fit.logLikelihood(),
            fit.aic(),
            fit.bic(),
            fit.converged(),
            outcome.warmStarted() ? "warm" : "cold",
            Stream.concat(sample.warnings(), fit.warnings().stream()).collect(Collectors.joining(" | "))
        };
        return new SummaryRow(
                instrument, model, null, reused, outcome.warmStarted(), Arrays.<@Nullable Object>asList(details));
    }

    String status() {
        return failure == null ? "fitted" : "failed";
    }

    @Nullable
    Object detail(String name) {
        return details.isEmpty() ? null : details.get(DETAILS.indexOf(name));
    }
}
