package io.regimevol.jvm;

import static io.regimevol.testing.FreshJvm.VECTOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.regimevol.BackendInfo;
import io.regimevol.Filter;
import io.regimevol.UnivariateModel;
import io.regimevol.bank.FilterBank;
import io.regimevol.internal.Workers;
import io.regimevol.store.ModelFile;
import io.regimevol.testing.FreshJvm;
import io.regimevol.testing.ModelFixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The first ticks after a warm-up allocate nothing, in a JVM that had compiled nothing. */
@Tag("studies")
class WarmUpTest {
    private static final String CLEAN = "warm: true, bytes: 0";
    private static final Path TASKSET = Path.of("/usr/bin/taskset");

    static final class FirstTicks {
        public static void main(String[] args) throws InterruptedException {
            try (Ticker ticker = new Ticker(Ticker.model(args[0]))) {
                boolean warm = args.length == 1 && ticker.filter.tryWarmUp();
                long bytes = 0;
                for (int tick = 0; tick < 40; tick++) {
                    bytes += ticker.tick();
                    Thread.sleep(10);
                }
                System.out.println("warm: " + warm + ", bytes: " + bytes);
            }
        }
    }

    static final class FirstTicksOfABank {
        public static void main(String[] args) {
            UnivariateModel model = (UnivariateModel) Ticker.model(args[0]);
            double[] returns = model.simulate(100, 1)[0];
            try (FilterBank bank = FilterBank.of(Collections.nCopies(100, model))) {
                bank.warmUp();
                long before = Ticker.allocated();
                for (int tick = 0; tick < 40; tick++) {
                    bank.update(returns);
                }
                long bytes = Ticker.allocated() - before;
                System.out.println("in lanes: " + bank.vectorised() + ", bytes: " + bytes);
            }
        }
    }

    static final class WarmUpAlone {
        public static void main(String[] args) {
            try (Filter filter =
                    ModelFile.read(ModelFixtures.FOLDER.resolve(args[0])).newFilter()) {
                filter.warmUp();
            }
        }
    }

    static Stream<String> everyModel() {
        return Stream.concat(
                ModelFixtures.names().stream(),
                Stream.of("msm.json k 2", "msm.json k 10", "msm.json k 17", "bmsm.json k 8", "ddms.json tau 2"));
    }

    @ParameterizedTest
    @MethodSource("everyModel")
    void theFirstTicksAllocateNothing(String model) {
        assertThat(FreshJvm.run(List.of(VECTOR), FirstTicks.class, model)).contains(CLEAN);
    }

    /** Two models run at once, each on a core of its own. */
    @Test
    void norOnOneCore() {
        assumeTrue(Files.isExecutable(TASKSET), "there is no taskset");
        List<String> models = everyModel().toList();
        int cores = Math.min(2, Runtime.getRuntime().availableProcessors());
        Workers.run(models.size(), cores, (i, core) -> {
            List<String> oneCore = List.of(TASKSET.toString(), "-c", Integer.toString(core));
            assertThat(FreshJvm.run(oneCore, List.of(VECTOR), FirstTicks.class, models.get(i)))
                    .as(models.get(i))
                    .contains(CLEAN);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"4", "2", "1"})
    void norAtANarrowerWidth(String lanes) {
        for (String model : List.of("msm.json k 10", "bmsm.json k 6", "sm-armax.json")) {
            assertThat(FreshJvm.run(List.of(VECTOR, "-Dregimevol.lanes=" + lanes), FirstTicks.class, model))
                    .contains(CLEAN);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm.json k 3", "garch.json"})
    void norDoABanks(String model) {
        assertThat(FreshJvm.run(List.of(VECTOR), FirstTicksOfABank.class, model))
                .contains("in lanes: " + BackendInfo.current().isVector() + ", bytes: 0");
    }

    @Test
    void withoutAWarmUpTheyDo() {
        assumeTrue(BackendInfo.current().isVector(), "only vectors allocate");
        assertThat(FreshJvm.run(List.of(VECTOR), FirstTicks.class, "msm.json k 8", "cold"))
                .containsPattern("bytes: [1-9]\\d{5,}");
    }

    @Test
    void aLoopThatIsNeverCompiledIsReported() {
        assumeTrue(BackendInfo.current().isVector(), "only vectors allocate");
        List<String> flags = List.of(VECTOR, "-XX:CompileCommand=exclude,*VectorDurationStep::centred");
        assertThat(FreshJvm.run(flags, WarmUpAlone.class, "ddms.json"))
                .contains("ddms may not be warm: its ticks still allocate");
    }

    @Test
    void aJvmThatCannotConfirmItSaysSo() {
        List<String> flags = List.of("--limit-modules=java.base,java.logging");
        assertThat(FreshJvm.run(flags, WarmUpAlone.class, "garch.json"))
                .contains("garch may not be warm: this JVM does not count");
    }

    @Test
    void itWorksOnAVirtualThreadAndLeavesTheFilterAlone() throws Exception {
        try (Ticker ticker = new Ticker(Ticker.model("msm.json"))) {
            ticker.tick();
            byte[] before = ticker.filter.state().toBytes();
            FutureTask<Boolean> warmUp = new FutureTask<>(ticker.filter::tryWarmUp);
            Thread.ofVirtual().start(warmUp);
            assertThat(warmUp.get()).isTrue();
            assertThat(ticker.filter.state().toBytes()).isEqualTo(before);
        }
    }
}
