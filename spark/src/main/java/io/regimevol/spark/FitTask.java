package io.regimevol.spark;

import io.regimevol.BackendInfo;
import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.calibrate.Calibration;
import io.regimevol.calibrate.Instrument;
import io.regimevol.calibrate.Outcome;
import io.regimevol.internal.ModelEntry;
import io.regimevol.read.internal.PriceHistory;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What an executor does with one instrument: its name, its quotes and its previous fits. */
record FitTask(String models) implements FlatMapFunction<Row, Row> {
    static final StructType RESULT = StructType.fromDDL("instrument string, model string, status string,"
            + " failure string, observations int, first string, last string, logLikelihood double, aic double,"
            + " bic double, converged boolean, start string, warnings string, modelFile string, backend string,"
            + " lanes int");

    static FitTask of(String models) {
        for (ModelEntry model : ModelEntry.parseList(models)) {
            if (spec(model).columns() != 1) {
                throw new BadInputException(model.name() + " takes several columns, and an instrument has one price");
            }
        }
        return new FitTask(models);
    }

    @Override
    public Iterator<Row> call(Row instrument) {
        String name = instrument.getString(0);
        List<ModelEntry> entries = ModelEntry.parseList(models);
        PriceHistory history;
        try {
            if (name == null || name.isBlank()) {
                throw new BadInputException(instrument.getList(1).size() + " row(s) name no instrument");
            }
            history = PriceHistory.of(instrument.<Row>getList(1).stream()
                    .map(quote -> Map.entry(text(quote, 0), text(quote, 1)))
                    .toList());
        } catch (BadInputException e) {
            Outcome failed = new Outcome.Failed(String.valueOf(e.getMessage()));
            return entries.stream().map(model -> row(name, model, failed, null)).iterator();
        }
        Instrument fresh = Instrument.of(name, history.returns())
                .withNote("first", history.first())
                .withNote("last", history.last());
        List<Row> previous = instrument.isNullAt(2) ? List.of() : instrument.getList(2);
        return entries.stream()
                .map(model -> row(name, model, fit(model, fresh, previous), history))
                .iterator();
    }

    private static Outcome fit(ModelEntry model, Instrument fresh, List<Row> previous) {
        // Should a model have several, the choice must not depend on the order of a shuffle.
        Instrument instrument = previous.stream()
                .filter(fit -> model.label().equals(fit.getString(0)))
                .map(fit -> fit.getString(1))
                .max(Comparator.naturalOrder())
                .map(fresh::withPrevious)
                .orElse(fresh);
        return Calibration.of(spec(model), FitOptions.defaults().withThreads(1)).fit(instrument);
    }

    private static Spec<?> spec(ModelEntry model) {
        return Models.spec(model.name(), model.options());
    }

    private static Row row(@Nullable String name, ModelEntry model, Outcome outcome, @Nullable PriceHistory history) {
        Map<String, @Nullable Object> cells = new HashMap<>();
        cells.put("instrument", name);
        cells.put("model", model.label());
        cells.put("backend", BackendInfo.current().name());
        cells.put("lanes", BackendInfo.current().lanes());
        if (history != null) {
            cells.put("first", history.first());
            cells.put("last", history.last());
        }
        switch (outcome) {
            case Outcome.Failed(String reason) -> {
                cells.put("status", "failed");
                cells.put("failure", reason);
            }
            case Outcome.Fitted(Fit<?> fit, String modelFile, boolean warm) -> {
                cells.put("status", "fitted");
                cells.put("observations", fit.observations());
                if (fit.model().spec().hasDensity()) {
                    cells.put("logLikelihood", fit.logLikelihood());
                    cells.put("aic", fit.aic());
                    cells.put("bic", fit.bic());
                }
                cells.put("converged", fit.converged());
                cells.put("start", warm ? "warm" : "cold");
                cells.put("warnings", String.join(" | ", fit.warnings()));
                cells.put("modelFile", modelFile);
            }
        }
        return RowFactory.create(
                Arrays.stream(RESULT.fieldNames()).map(cells::get).toArray());
    }

    private static String text(Row row, int column) {
        return row.isNullAt(column) ? "" : row.getString(column);
    }
}
