package io.regimevol.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.date_format;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;

import io.regimevol.BadInputException;
import io.regimevol.calibrate.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Runs a {@link Calibration} for every instrument and model on Spark. Immutable and thread-safe.
 *
 * <p>The prices have the columns {@code instrument}, {@code time} and {@code price}, in any order of rows. A model that
 * observes the range also needs {@code high} and {@code low}, and one of realized variance {@code rv}, in percent
 * squared. The result has one row per instrument and model: {@code instrument, model, status, failure, observations,
 * first, last, logLikelihood, aic, bic, converged, start, warnings, modelFile, backend, lanes}. Like any Dataset it is
 * lazy, so write or cache it before using it twice. Each task computes on its own thread alone.
 */
public final class SparkCalibration {
    private static final int TASKS_PER_CORE = 8;
    private static final int MAX_TASKS = 1_000_000;
    private static final String INSTRUMENT = "instrument";

    private final FitTask task;
    private final int tasks;

    private SparkCalibration(FitTask task, int tasks) {
        this.task = task;
        this.tasks = tasks;
    }

    /**
     * Returns the job for a list such as {@code msm:k=5,msm:k=8,garch:dist=t}.
     *
     * @throws BadInputException if a model or option is unknown, or a model needs more than one series of prices
     */
    public static SparkCalibration of(String models) {
        return new SparkCalibration(FitTask.of(models), 0);
    }

    /** Gives these columns of the prices to each model that takes regressors. */
    public SparkCalibration withRegressors(List<String> columns) {
        return new SparkCalibration(task.withRegressors(columns), tasks);
    }

    /** Spreads the instruments over this many tasks, in place of eight for each core that the cluster has at the time. */
    public SparkCalibration withTasks(int count) {
        if (count < 1 || count > MAX_TASKS) {
            throw new BadInputException("tasks must be from 1 to " + MAX_TASKS + ", not " + count);
        }
        return new SparkCalibration(task, count);
    }

    /**
     * Fits by global search.
     *
     * @throws BadInputException if a column is missing
     */
    public Dataset<Row> fit(Dataset<Row> prices) {
        FitTask settled = taskFor(prices);
        return run(
                settled,
                histories(prices, settled).withColumn("previous", lit(null).cast("array<struct<m:string,f:string>>")));
    }

    /**
     * Fits from the models in an earlier result, and by global search where that has none.
     *
     * @throws BadInputException if a column is missing
     */
    public Dataset<Row> fit(Dataset<Row> prices, Dataset<Row> previous) {
        require(previous, "the previous fits", INSTRUMENT, "model", "modelFile");
        Dataset<Row> starts = previous.where(col("modelFile").isNotNull())
                .groupBy(INSTRUMENT)
                .agg(collect_list(struct("model", "modelFile")).as("previous"));
        FitTask settled = taskFor(prices);
        return run(settled, histories(prices, settled).join(starts, INSTRUMENT, "left"));
    }

    private FitTask taskFor(Dataset<Row> prices) {
        return task.forTable(title -> Arrays.stream(prices.columns()).anyMatch(title::equalsIgnoreCase));
    }

    private Dataset<Row> run(FitTask settled, Dataset<Row> instruments) {
        int cores = instruments.sparkSession().sparkContext().defaultParallelism();
        // Spark sizes partitions by their bytes, and would leave hours of fits to a single task. Dealing the rows
        // out in turn would depend on their order, so a retry after a lost executor could drop or repeat some.
        return instruments
                .select(INSTRUMENT, "quotes", "previous")
                .repartition(tasks > 0 ? tasks : TASKS_PER_CORE * cores, col(INSTRUMENT))
                .flatMap(settled, Encoders.row(FitTask.RESULT));
    }

    private static Dataset<Row> histories(Dataset<Row> prices, FitTask task) {
        require(prices, "the prices", INSTRUMENT, "time", "price");
        require(prices, "the prices", task.beside().toArray(String[]::new));
        DataType clock = prices.select("time").schema().fields()[0].dataType();
        // Without its offset, the hour that a zone repeats in autumn would be out of order.
        Column time = clock.equals(DataTypes.TimestampType)
                ? date_format(col("time"), "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX")
                : col("time").cast("string");
        // Text loses no digit of a double, and lets a task name a bad cell where a cast would fail the whole job.
        Stream<Column> cells = Stream.concat(Stream.of("price"), task.beside().stream())
                .map(title -> col("`" + title.replace("`", "``") + "`").cast("string"));
        Column quote = struct(Stream.concat(Stream.of(time), cells).toArray(Column[]::new));
        // A shuffle delivers rows in any order, and a retry must name the same bad cell.
        return prices.groupBy(col(INSTRUMENT).cast("string").as(INSTRUMENT))
                .agg(sort_array(collect_list(quote)).as("quotes"));
    }

    private static void require(Dataset<Row> table, String what, String... columns) {
        List<String> present =
                Arrays.stream(table.schema().fields()).map(StructField::name).toList();
        for (String column : columns) {
            if (present.stream().filter(column::equalsIgnoreCase).count() != 1) {
                throw new BadInputException(what + " need one column named " + column + ", and have " + present);
            }
        }
    }
}
