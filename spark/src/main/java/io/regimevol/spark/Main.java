package io.regimevol.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The application for spark-submit. Exits 0 if any fit succeeds, 2 on bad usage or input, and 1 otherwise. */
@Command(
        name = "regimevol-spark",
        description = "Fit models to every instrument of a table with the columns instrument, time and price.",
        footer =
                "%nExample:%n  spark-submit regimevol-spark.jar msm:k=8,garch prices.parquet --out tuesday --start monday",
        usageHelpWidth = 100,
        sortOptions = false)
public final class Main {
    private static final int REFUSED = 2;
    private static final String BAD_LINE = "_bad_line";

    private enum Format {
        PARQUET,
        CSV
    }

    @Parameters(index = "0", paramLabel = "MODELS", description = "A list such as msm:k=5,msm:k=8,garch:dist=t.")
    private String models;

    @Parameters(index = "1", paramLabel = "PRICES", description = "A file or folder of Parquet, or CSV with a header.")
    private String prices;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "A new folder for the fits, as Parquet.")
    private String out;

    @Option(names = "--start", paramLabel = "DIR", description = "The fits of an earlier run, to start from.")
    private @Nullable String start;

    @Option(names = "--format", paramLabel = "parquet|csv", description = "Default: csv for a name with .csv in it.")
    private @Nullable Format format;

    @Option(names = "--regressors", split = ",", paramLabel = "A", description = "Columns of outside variables.")
    private List<String> regressors = new ArrayList<>();

    @Option(names = "--tasks", paramLabel = "N", description = "The number of Spark tasks. Default: 8 per core.")
    private @Nullable Integer tasks;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    private Main() {}

    /** Runs on {@code local[*]}, unless spark-submit or the property {@code spark.master} names a master. */
    public static void main(String[] args) throws IOException {
        int exit = run(
                args,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        // YARN counts even System.exit(0) as a failure.
        if (exit != 0) {
            System.exit(exit);
        }
    }

    static int run(String[] args, PrintWriter output, PrintWriter errors) throws IOException {
        Main main = new Main();
        CommandLine parser =
                new CommandLine(main).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
        try {
            parser.parseArgs(args);
            if (main.help) {
                parser.usage(output);
            } else {
                main.calibrate(output);
            }
            return 0;
        } catch (ParameterException | BadInputException e) {
            errors.println("regimevol-spark: " + e.getMessage());
            return REFUSED;
        }
    }

    private void calibrate(PrintWriter output) throws IOException {
        SparkCalibration plain = SparkCalibration.of(models).withRegressors(regressors);
        SparkCalibration job = tasks == null ? plain : plain.withTasks(tasks);
        try (SparkSession spark = SparkSession.builder().config(configuration()).getOrCreate()) {
            Path target = new Path(out);
            if (target.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(target)) {
                throw new BadInputException("--out " + out + " exists; name a new folder");
            }
            Dataset<Row> table = read(spark, prices, format != null ? format : formatByName());
            Dataset<Row> fits = start == null ? job.fit(table) : job.fit(table, read(spark, start, Format.PARQUET));
            fits.write().parquet(out);
            report(spark.read().schema(FitTask.RESULT).parquet(out), output);
        }
    }

    private static SparkConf configuration() {
        SparkConf conf =
                new SparkConf().setIfMissing("spark.master", "local[*]").setIfMissing("spark.app.name", "regimevol");
        if (conf.get("spark.master").startsWith("local")) {
            // A run on one machine has no reason to listen to the network.
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        return conf;
    }

    private Format formatByName() {
        return new Path(prices).getName().toLowerCase(Locale.ROOT).contains(".csv") ? Format.CSV : Format.PARQUET;
    }

    private static Dataset<Row> read(SparkSession spark, String path, Format format) {
        try {
            return format == Format.CSV ? readCsv(spark, path) : spark.read().parquet(path);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            String cause = e instanceof AnalysisException analysis ? analysis.getSimpleMessage() : e.getMessage();
            throw new BadInputException(
                    "cannot read " + path + " as " + format.name().toLowerCase(Locale.ROOT) + ": "
                            + String.valueOf(cause).lines().findFirst().orElse(""),
                    e);
        }
    }

    /** A line with too many or too few cells, as after a decimal comma, becomes a price that fails its instrument. */
    private static Dataset<Row> readCsv(SparkSession spark, String path) {
        // Pruning would hide such a line, and an enforced schema would take every file's columns by position.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        Map<String, String> options = Map.of(
                "header", "true", "enforceSchema", "false", "escape", "\"", "columnNameOfCorruptRecord", BAD_LINE);
        StructType header = spark.read().options(options).csv(path).schema();
        Dataset<Row> table = spark.read()
                .options(options)
                .schema(header.add(BAD_LINE, "string"))
                .csv(path);
        return Arrays.stream(header.fieldNames())
                                .filter("price"::equalsIgnoreCase)
                                .count()
                        == 1
                ? table.withColumn("price", coalesce(col(BAD_LINE), col("price")))
                        .drop(BAD_LINE)
                : table.drop(BAD_LINE);
    }

    private void report(Dataset<Row> fits, PrintWriter output) {
        List<Row> groups = fits.groupBy("status", "backend", "lanes").count().collectAsList();
        for (Row group : groups) {
            output.println(group.getLong(3) + " " + group.getString(0) + " on the " + group.getString(1)
                    + " back end, lanes " + group.getInt(2));
        }
        if (groups.stream().noneMatch(group -> group.getString(0).equals("fitted"))) {
            throw new BadInputException(
                    groups.isEmpty()
                            ? prices + " holds no rows"
                            : "every fit failed, such as: "
                                    + fits.select("failure").first().getString(0));
        }
        output.println("wrote " + out);
    }
}
