package io.regimevol.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.spark_partition_id;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.BackendInfo;
import io.regimevol.Filter;
import io.regimevol.kernel.memory.OffHeap;
import io.regimevol.store.Models;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two executor processes under a standalone master, all on the loopback address. */
@Tag("studies")
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ExecutorsTest {
    private static final int TASKS = 4;
    private static final SimulatedBook BOOK = new SimulatedBook(8, 200);

    private static SparkSession spark;
    private static Path oneMachine;

    private record Afterwards(long process, long nativeBytes, long bytesWithOpenFilter, long helperThreads)
            implements Serializable {
        static Afterwards look() {
            long bytes = OffHeap.bytesInUse();
            long helpers = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("regimevol-worker"))
                    .count();
            Map<String, Double> values = Map.of("m0", 1.5, "sigma", 1.0, "b", 2.0, "gamma", 0.5);
            try (Filter _ = Models.spec("msm", Map.of("k", "3")).model(values).newFilter()) {
                return new Afterwards(ProcessHandle.current().pid(), bytes, OffHeap.bytesInUse(), helpers);
            }
        }
    }

    /** Passes rows on, but the first executor to finish the last partition writes down its process and dies. */
    private record DieOnce(String obituary) implements MapPartitionsFunction<Row, Row> {
        @Override
        public Iterator<Row> call(Iterator<Row> fits) throws IOException {
            List<Row> finished = new ArrayList<>();
            fits.forEachRemaining(finished::add);
            if (TaskContext.getPartitionId() == TASKS - 1 && !Files.exists(Path.of(obituary))) {
                Files.writeString(
                        Path.of(obituary), Long.toString(ProcessHandle.current().pid()));
                Runtime.getRuntime().halt(1);
            }
            return finished.iterator();
        }
    }

    @BeforeAll
    static void startCluster(@TempDir Path folder) throws IOException {
        // Workers start executors from a Spark home. An empty one does, as the test's class path has the jars.
        Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        spark = SparkSession.builder()
                .master("local-cluster[2,1,1024]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.executorEnv.JAVA_HOME", System.getProperty("java.home"))
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                // Four processors, so that a fit would start helpers if it were allowed to.
                .config("spark.executor.extraJavaOptions", "-XX:ActiveProcessorCount=4 -XX:+UseSerialGC")
                .config("spark.scheduler.minRegisteredResourcesRatio", 1)
                .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s")
                .config("spark.cores.max", 2)
                .getOrCreate();
        oneMachine = BOOK.fitOnOneMachine(folder.resolve("book"));
    }

    @AfterAll
    static void stopCluster() {
        spark.stop();
    }

    private static Dataset<Row> fit() {
        Dataset<Row> prices =
                spark.createDataFrame(BOOK.rows(), StructType.fromDDL("instrument string, time date, price double"));
        return SparkCalibration.of(SimulatedBook.MODELS).withTasks(TASKS).fit(prices);
    }

    @Test
    @Order(1)
    void executorsGiveTheOneMachineResultOnOneThreadAndFreeTheirMemory() throws IOException {
        List<Row> fits = fit().withColumn("task", spark_partition_id())
                .withColumn("taskByName", pmod(hash(col("instrument")), lit(TASKS)))
                .collectAsList();
        List<Afterwards> executors = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(List.of(1, 2), 2)
                .map(task -> Afterwards.look())
                .collect();

        BOOK.assertSame(fits, oneMachine);
        assertThat(fits).allSatisfy(fit -> {
            assertThat(fit.<Integer>getAs("task")).isEqualTo(fit.<Integer>getAs("taskByName"));
            assertThat(fit.<String>getAs("backend"))
                    .isEqualTo(BackendInfo.current().name());
            assertThat(fit.<Integer>getAs("lanes"))
                    .isEqualTo(BackendInfo.current().lanes());
        });
        assertThat(executors)
                .extracting(Afterwards::process)
                .doesNotHaveDuplicates()
                .doesNotContain(ProcessHandle.current().pid());
        assertThat(executors).hasSize(2).allSatisfy(executor -> {
            assertThat(executor.nativeBytes()).isZero();
            assertThat(executor.bytesWithOpenFilter()).isPositive();
            assertThat(executor.helperThreads()).isZero();
        });
    }

    /** The executor takes its part of both shuffles with it, so Spark has to repeat them. */
    @Test
    @Order(2)
    void losingAnExecutorNeitherDropsNorRepeatsAnInstrument(@TempDir Path folder) throws IOException {
        Path obituary = folder.resolve("lost-process");
        List<Row> fits = fit().mapPartitions(new DieOnce(obituary.toString()), Encoders.row(FitTask.RESULT))
                .collectAsList();

        assertThat(ProcessHandle.of(Long.parseLong(Files.readString(obituary)))).isEmpty();
        assertThat(fits)
                .extracting(fit -> fit.getAs("instrument") + " " + fit.getAs("model"))
                .doesNotHaveDuplicates();
        BOOK.assertSame(fits, oneMachine);
    }
}
