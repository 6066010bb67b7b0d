package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.REFITTED;
import static io.regimevol.live.Fixtures.SINGLE;
import static io.regimevol.live.Fixtures.feed;
import static io.regimevol.live.Fixtures.returns;
import static io.regimevol.sampling.QuoteVerdict.ACCEPTED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.sampling.QuoteVerdict;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EngineFilesTest {
    private static final Path FIXTURES = Path.of("src/test/resources");

    @TempDir
    Path folder;

    private static LiveEngine.Builder builder() {
        return Fixtures.cold().add("A", SINGLE, MINUTES);
    }

    /** Saves after every quote, until it is killed. */
    static final class Saver {
        public static void main(String[] args) {
            try (LiveEngine engine = builder().start()) {
                for (long n = 0; n < 100_000; n++) {
                    feed(engine, "A", n, n);
                    engine.save(Path.of(args[0]));
                    if (n == 10) {
                        System.out.println("saving");
                    }
                }
            }
        }
    }

    /** Waits for the hundredth interval in a snapshot file. */
    static final class Watcher {
        public static void main(String[] args) throws InterruptedException {
            SnapshotBoard board = SnapshotBoard.open(Path.of(args[0]));
            SnapshotReader reader = board.reader("A");
            System.out.println(reader.read().sequence());
            for (int waits = 0; waits < 60_000 && reader.read().sequence() < 100; waits++) {
                Thread.sleep(1);
            }
            System.out.println(reader.read().logLikelihood());
        }
    }

    @Test
    @Tag("studies")
    void aProcessKilledWhileSavingLeavesAStateThatContinues() throws Exception {
        for (int round = 0; round < 3; round++) {
            Path file = folder.resolve("killed-" + round);
            // It runs without the vector module, so the state also crosses from scalar code to this JVM's.
            Process saver = Fixtures.java(Saver.class, file, Fixtures.AGRONA_FLAG);
            try {
                assertThat(saver.inputReader(UTF_8).readLine()).isEqualTo("saving");
                Thread.sleep(7L * round);
            } finally {
                saver.destroyForcibly().waitFor();
            }
            try (LiveEngine engine = builder().restoreFrom(file).start()) {
                SnapshotReader reader = engine.board().reader("A");
                int saved = (int) reader.count(ACCEPTED);
                assertThat(saved).isGreaterThan(10);
                feed(engine, "A", saved, saved + 10L);
                engine.flush();
                assertThat(reader.read().logLikelihood())
                        .isCloseTo(SINGLE.logLikelihood(returns(1, saved + 9)), within(1e-9));
            }
        }
    }

    @Test
    @Tag("studies")
    void anotherProcessFollowsTheSnapshotFileWithNoJvmFlag() throws Exception {
        Path file = folder.resolve("board");
        try (LiveEngine engine = builder().snapshotFile(file).start()) {
            Process watcher = Fixtures.java(Watcher.class, file);
            try {
                assertThat(watcher.inputReader(UTF_8).readLine()).isEqualTo("0");
                feed(engine, "A", 0, 101);
                assertThat(Double.valueOf(watcher.inputReader(UTF_8).readLine()))
                        .isEqualTo(SINGLE.logLikelihood(returns(1, 100)));
            } finally {
                watcher.destroyForcibly().waitFor();
            }
        }
    }

    @Test
    void filesOfFormatOneStillLoad() {
        SnapshotBoard board = SnapshotBoard.open(FIXTURES.resolve("format-1.snapshots"));
        Snapshot saved = board.reader("A").read();
        assertThat(board.isRunning()).isFalse();
        assertThat(board.reader("A").count(ACCEPTED)).isEqualTo(12);
        assertThat(saved.stateNames()).isEqualTo(SINGLE.stateNames());
        try (LiveEngine engine =
                builder().restoreFrom(FIXTURES.resolve("format-1.state")).start()) {
            SnapshotReader reader = engine.board().reader("A");
            assertThat(saved.time()).isEqualTo(reader.read().time());
            assertThat(saved.cumulativeVariance(0, 10))
                    .isCloseTo(reader.read().cumulativeVariance(0, 10), within(1e-15));
            assertThat(saved.state(3)).isCloseTo(reader.read().state(3), within(1e-12));
            feed(engine, "A", 12, 21);
            engine.flush();
            assertThat(reader.read().logLikelihood()).isCloseTo(SINGLE.logLikelihood(returns(1, 20)), within(1e-10));
            engine.swap("A", REFITTED);
            assertThat(reader.read().logLikelihood()).isEqualTo(REFITTED.logLikelihood(returns(1, 20)));
        }
    }

    @Test
    void filesOfFormatTwoStillLoad() {
        SnapshotBoard board = SnapshotBoard.open(FIXTURES.resolve("format-2.snapshots"));
        Snapshot saved = board.reader("A").read();
        assertThat(board.isRunning() || board.hasDied()).isFalse();
        assertThat(board.heartbeat()).isPositive();
        assertThat(saved.logLikelihood()).isCloseTo(SINGLE.logLikelihood(returns(1, 11)), within(1e-10));
        assertThat(saved.clock()).isEqualTo(Fixtures.time(5));
        assertThat(saved.refusedQuotes(0)).isEqualTo(1);
        // It was saved while a quote stamped a day ahead was held.
        try (LiveEngine engine =
                builder().restoreFrom(FIXTURES.resolve("format-2.state")).start()) {
            SnapshotReader reader = engine.board().reader("A");
            assertThat(reader.read().refusedQuotes(0)).isEqualTo(1);
            feed(engine, "A", 12, 21);
            engine.flush();
            assertThat(reader.count(QuoteVerdict.BAD_TIME)).isEqualTo(1);
            assertThat(reader.read().logLikelihood()).isCloseTo(SINGLE.logLikelihood(returns(1, 20)), within(1e-10));
        }
    }

    @Test
    void aStateOfFormatOneThatWasFrozenRecovers() {
        List<String> cases = List.of("hours", "repeated", "two", "two near", "first", "run", "run with profile");
        LiveSettings seasonal = MINUTES.withProfile(SeasonalProfile.of(TradingCalendar.standard(), 3, 1, 0.2));
        LiveEngine.Builder builder = Fixtures.cold().restoreFrom(FIXTURES.resolve("format-1-frozen.state"));
        cases.forEach(name -> builder.add(name, SINGLE, name.endsWith("profile") ? seasonal : MINUTES));
        try (LiveEngine engine = builder.start()) {
            for (String name : cases) {
                SnapshotReader reader = engine.board().reader(name);
                assertThat(reader.count(QuoteVerdict.LATE)).as(name).isEqualTo(5);
                long before = reader.read().sequence();
                feed(engine, name, 20, 30);
                engine.flush();
                assertThat(reader.read().time()).as(name).isEqualTo(Fixtures.time(29) + 1);
                assertThat(reader.read().sequence() - before).as(name).isBetween(9L, 10L);
                assertThat(reader.read().lastReturn(0)).as(name).isEqualTo(returns(29, 29)[0]);
            }
        }
    }

    @Test
    void aReplayIntoAStateOfFormatOneIsStillLate() {
        try (LiveEngine engine =
                builder().restoreFrom(FIXTURES.resolve("format-1.state")).start()) {
            feed(engine, "A", 0, 21);
            engine.flush();
            assertThat(engine.board().reader("A").read().logLikelihood())
                    .isCloseTo(SINGLE.logLikelihood(returns(1, 20)), within(1e-10));
        }
    }

    @Test
    void wrongFilesAreRefusedByNameAndLeftAlone() throws IOException {
        Path state = Files.copy(FIXTURES.resolve("format-1.state"), folder.resolve("state"));
        assertThatThrownBy(() -> Fixtures.cold()
                        .add("A", REFITTED, MINUTES)
                        .restoreFrom(state)
                        .start())
                .hasMessageContainingAll(state.toString(), "another model");
        assertThatThrownBy(() -> builder().snapshotFile(state).start()).hasMessageContaining("not a snapshot file");
        assertThatThrownBy(() -> SnapshotBoard.open(state)).hasMessageContaining("not a regimevol snapshot file");
        assertThat(state).hasSameBinaryContentAs(FIXTURES.resolve("format-1.state"));
        byte[] board = Files.readAllBytes(FIXTURES.resolve("format-1.snapshots"));
        for (int length = 0; length < board.length; length += 37) {
            Path cut = Files.write(folder.resolve("cut-" + length), Arrays.copyOf(board, length));
            assertThatThrownBy(() -> SnapshotBoard.open(cut))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cut.toString());
        }
    }
}
