package io.regimevol.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Models and a price path. Quote {@code n} lies in minute {@code n}, so it completes interval {@code n - 1}. */
final class Fixtures {
    record Tick(int instrument, long time, double bid, double ask) {}

    static final String AGRONA_FLAG = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";
    static final long MINUTE = 60_000_000_000L;
    static final long START = 28_400_000 * MINUTE;
    static final LiveSettings MINUTES =
            LiveSettings.every(Duration.ofMinutes(1)).withHorizons(1, 10);
    static final Model SINGLE = Msm.of(4, 1.5, 0.012, 3, 0.3);
    static final Model REFITTED = Msm.of(4, 1.3, 0.02, 4, 0.5);
    static final Model PAIR = BivariateMsm.spec(3)
            .model(Map.of(
                    "m0_1", 1.5, "m0_2", 1.4, "sigma_1", 0.012, "sigma_2", 0.02, "b", 3.0, "gamma", 0.3, "rho", 0.3,
                    "lambda", 0.6));

    private Fixtures() {}

    /** Warming takes seconds and changes no result, so only its own tests ask for it. */
    static LiveEngine.Builder cold() {
        return LiveEngine.builder().warmUp(false);
    }

    static long time(long n) {
        return START + n * MINUTE - 1;
    }

    static double price(long n) {
        return 1 + 1e-5 * (double) (n * n % 31);
    }

    static double[] returns(int from, int to) {
        double[] returns = new double[to - from + 1];
        for (int n = from; n <= to; n++) {
            returns[n - from] = 100 * (StrictMath.log(price(n)) - StrictMath.log(price(n - 1L)));
        }
        return returns;
    }

    static void offer(LiveEngine engine, int instrument, long time, double bid, double ask) {
        while (!engine.offer(instrument, time, bid, ask)) {
            LockSupport.parkNanos(10_000);
        }
    }

    /** Offers quotes {@code from} to {@code to}, both included. */
    static void feed(LiveEngine engine, String instrument, long from, long to) {
        int number = engine.instrument(instrument);
        for (long n = from; n <= to; n++) {
            offer(engine, number, time(n), price(n), price(n));
        }
    }

    /** Returns {@link #SINGLE} with an action that runs before each call of one of its filter's methods. */
    static Model hooked(String methodName, Consumer<Filter> action) {
        ClassLoader loader = Model.class.getClassLoader();
        return (Model) Proxy.newProxyInstance(loader, new Class<?>[] {Model.class}, (_, asked, given) -> {
            if (!asked.getName().equals("newFilter")) {
                return asked.invoke(SINGLE, given);
            }
            Filter real = SINGLE.newFilter();
            return Proxy.newProxyInstance(loader, new Class<?>[] {Filter.class}, (_, method, args) -> {
                if (method.getName().equals(methodName)) {
                    action.accept(real);
                }
                return method.invoke(real, args);
            });
        });
    }

    /** Waits for a condition; the test's own time limit ends a wait in vain. */
    static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            LockSupport.parkNanos(100_000);
        }
    }

    static List<Tick> realTicks(int instrument, String name) throws IOException {
        Path file = Path.of(System.getProperty("regimevol.test.data", "../../shared/data"), "intraday", name);
        assumeTrue(Files.exists(file), "needs the real data file " + name);
        try (var lines =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), US_ASCII))) {
            return lines.lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> new Tick(
                            instrument,
                            Instant.parse(cells[0]).toEpochMilli() * 1_000_000,
                            Double.parseDouble(cells[1]),
                            Double.parseDouble(cells[2])))
                    .toList();
        }
    }

    /** Starts a JVM that starts quickly, unless the flags ask for more than the first compiler. */
    static Process java(Class<?> main, Path argument, String... flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(flags));
        command.addAll(List.of(main.getName(), argument.toString()));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
