package io.regimevol.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.BackendInfo;
import io.regimevol.Filter;
import io.regimevol.kernel.OffHeap;
import io.regimevol.store.Models;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two executor processes under a standalone master, all on the loopback address. */
class ExecutorsTest {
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

    @Test
    @Timeout(600)
    void executorsGiveTheOneMachineResultOnOneThreadAndFreeTheirMemory(@TempDir Path folder) throws IOException {
        // Workers start executors from a Spark home. An empty one does, as the test's class path has the jars.
        Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        Market market = new Market(5, 200);
        try (SparkSession spark = SparkSession.builder()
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
                .getOrCreate()) {
            Dataset<Row> prices = spark.createDataFrame(
                    market.rows(), StructType.fromDDL("instrument string, time date, price double"));
            List<Row> fits =
                    SparkCalibration.of(Market.MODELS).withTasks(4).fit(prices).collectAsList();
            List<Afterwards> executors = JavaSparkContext.fromSparkContext(spark.sparkContext())
                    .parallelize(List.of(1, 2), 2)
                    .map(task -> Afterwards.look())
                    .collect();

            market.assertSame(fits, market.fitOnOneMachine(folder.resolve("book")));
            assertThat(fits).allSatisfy(fit -> {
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
    }
}
