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
import io.regimevol.read.internal.CheckedReturns;
import io.regimevol.read.internal.PriceHistory;
import io.regimevol.store.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What an executor does with one instrument: its name, its quotes and its previous fits.
 *
 * @param measures those of the columns high, low and rv that each quote has, after its price and before the regressors
 */
record FitTask(String models, List<String> regressors, List<String> measures) implements FlatMapFunction<Row, Row> {
    static final StructType RESULT = StructType.fromDDL("instrument string, model string, status string,"
            + " failure string, observations int, first string, last string, logLikelihood double, aic double,"
            + " bic double, converged boolean, start string, warnings string, modelFile string, backend string,"
            + " lanes int");

    private static final List<String> BAR = List.of("high", "low");
    private static final List<String> REALIZED = List.of("rv");

    static FitTask of(String models) {
        for (ModelEntry model : ModelEntry.parseList(models)) {
            if (Models.spec(model.name(), model.options()).assets() != 1) {
                throw new BadInputException(model.name() + " takes several columns, and an instrument has one price");
            }
        }
        return new FitTask(models, List.of(), List.of());
    }

    FitTask withRegressors(List<String> columns) {
        boolean taken = ModelEntry.parseList(models).stream()
                .anyMatch(model -> Models.optionNames(model.name()).contains("regressors"));
        if (!columns.isEmpty() && !taken) {
            throw new BadInputException("none of the models takes regressors");
        }
        return new FitTask(models, List.copyOf(columns), measures);
    }

    /** Returns the task for a table. It asks for the measures that a model needs, or could use and finds. */
    FitTask forTable(Predicate<String> hasColumn) {
        List<String> offered = Stream.of(BAR, REALIZED)
                .filter(titles -> titles.stream().allMatch(hasColumn))
                .flatMap(List::stream)
                .toList();
        List<String> wanted = ModelEntry.parseList(models).stream()
                .flatMap(model -> measureOf(model, offered).stream())
                .distinct()
                .toList();
        return new FitTask(models, regressors, wanted);
    }

    /** The columns of a quote after its time and price. */
    List<String> beside() {
        return Stream.concat(measures.stream(), regressors.stream()).toList();
    }

    @Override
    public Iterator<Row> call(Row instrument) {
        String name = instrument.getString(0);
        List<Row> previous = instrument.isNullAt(2) ? List.of() : instrument.getList(2);
        Map<List<Object>, PriceHistory> histories = new HashMap<>();
        List<Row> fits = new ArrayList<>();
        for (ModelEntry model : ModelEntry.parseList(models)) {
            try {
                if (name == null || name.isBlank()) {
                    throw new BadInputException(instrument.getList(1).size() + " row(s) name no instrument");
                }
                List<String> measure = measureOf(model, measures);
                boolean required = !Models.observesWhatThereIs(model.name(), model.options());
                PriceHistory history = histories.computeIfAbsent(
                        List.of(measure, required), _ -> history(instrument.getList(1), measure, required));
                fits.add(row(name, model, fit(name, model, history, previous), history));
            } catch (BadInputException e) {
                fits.add(row(name, model, new Outcome.Failed(String.valueOf(e.getMessage())), null));
            }
        }
        return fits.iterator();
    }

    /** A model that observes what there is does without a measure that this instrument never has. */
    private PriceHistory history(List<Row> quotes, List<String> measure, boolean required) {
        List<String> present = required
                ? measure
                : Stream.of(REALIZED, BAR)
                        .filter(titles -> measures.containsAll(titles)
                                && quotes.stream()
                                        .anyMatch(quote -> !text(quote, 2 + measures.indexOf(titles.getFirst()))
                                                .isBlank()))
                        .findFirst()
                        .orElse(List.of());
        int[] cells = IntStream.concat(
                        IntStream.concat(
                                IntStream.of(0, 1), present.stream().mapToInt(title -> 2 + measures.indexOf(title))),
                        IntStream.range(2 + measures.size(), 2 + measures.size() + regressors.size()))
                .toArray();
        List<List<String>> rows = quotes.stream()
                .map(quote ->
                        Arrays.stream(cells).mapToObj(cell -> text(quote, cell)).toList())
                .toList();
        return PriceHistory.of(rows, present, regressors, required);
    }

    private static List<String> measureOf(ModelEntry model, List<String> offered) {
        if (Models.observesWhatThereIs(model.name(), model.options())) {
            return offered;
        }
        return switch (Models.spec(model.name(), model.options()).observes().getFirst()) {
            case RANGE -> BAR;
            case REALIZED_VARIANCE -> REALIZED;
            case RETURN, REGRESSOR -> List.of();
        };
    }

    private static Outcome fit(String name, ModelEntry model, PriceHistory history, List<Row> previous) {
        Spec<?> spec = spec(model, history.checked().holds());
        CheckedReturns observed = history.checked().only(spec.observes());
        Instrument fresh = Instrument.of(name, observed.values());
        for (Map.Entry<String, String> note : observed.notes().entrySet()) {
            fresh = fresh.withNote(note.getKey(), note.getValue());
        }
        fresh = fresh.withNote("first", history.first()).withNote("last", history.last());
        // Should a model have several, the choice must not depend on the order of a shuffle.
        Instrument instrument = previous.stream()
                .filter(fit -> model.label().equals(fit.getString(0)))
                .map(fit -> fit.getString(1))
                .max(Comparator.naturalOrder())
                .map(fresh::withPrevious)
                .orElse(fresh);
        return Calibration.of(spec, FitOptions.defaults().withThreads(1)).fit(instrument);
    }

    private static Spec<?> spec(ModelEntry model, List<Spec.Observed> columns) {
        return Models.spec(model.name(), model.options(), columns);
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
                List<String> warnings = new ArrayList<>(history == null ? List.of() : history.warnings());
                warnings.addAll(fit.warnings());
                cells.put("warnings", String.join(" | ", warnings));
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
