package io.regimevol.live;

import static io.regimevol.live.Fixtures.AGRONA_FLAG;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.SINGLE;
import static io.regimevol.live.Fixtures.await;
import static io.regimevol.live.Fixtures.cold;
import static io.regimevol.live.Fixtures.feed;
import static io.regimevol.live.Fixtures.hooked;
import static io.regimevol.live.Fixtures.returns;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.msm.BivariateMsm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeadEngineTest {
    @TempDir
    Path folder;

    private static LiveEngine onBoard(Path file) {
        return cold().add("A", SINGLE, MINUTES).snapshotFile(file).start();
    }

    /** Keeps a board until its input ends, or says why it cannot. */
    static final class Owner {
        public static void main(String[] args) throws IOException {
            try (LiveEngine _ = onBoard(Path.of(args[0]))) {
                System.out.println("running");
                System.in.readAllBytes();
            } catch (BadInputException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    /** Saves a state of 32 MB, which takes several copies. */
    static final class LargeSaver {
        public static void main(String[] args) {
            Model large = BivariateMsm.spec(11).model(PAIR.parameters());
            LiveEngine engine =
                    cold().add("pair", List.of("A", "B"), large, MINUTES).start();
            try (engine) {
                engine.save(Path.of(args[0]));
            } catch (IllegalStateException e) {
                System.out.println(e.getCause().getClass().getSimpleName());
            }
            System.out.println(engine.board().isRunning());
        }
    }

    @Test
    void anErrorOnOneAgentEndsTheEngineForAllToSee() {
        Error cause = new StackOverflowError("too deep");
        Model deadly = hooked("observeOver", _ -> {
            throw cause;
        });
        Path file = folder.resolve("board");
        try (LiveEngine engine = cold().add("A", deadly, MINUTES)
                .add("B", SINGLE, MINUTES)
                .agents(2)
                .snapshotFile(file)
                .start()) {
            SnapshotBoard board = SnapshotBoard.open(file);
            assertThat(board.isRunning()).isTrue();
            feed(engine, "A", 0, 2);
            assertThatThrownBy(engine::flush)
                    .hasMessageContaining("too deep")
                    .cause()
                    .isSameAs(cause);
            assertThatThrownBy(() -> engine.save(folder.resolve("state")))
                    .cause()
                    .isSameAs(cause);
            assertThatThrownBy(() -> engine.offer(1, 0, 1, 1)).cause().isSameAs(cause);
            assertThat(board.isRunning()).isFalse();
            assertThat(board.hasDied()).isTrue();
            await(() -> board.reader("B").read().hasFailed());
            assertThat(board.reader("B").read().valueAtRisk(0)).isNaN();
            assertThat(board.reader("B").read().expectedShortfall(0)).isNaN();
        }
        assertThat(folder.resolve("state")).doesNotExist();
        assertThat(SnapshotBoard.open(file).hasDied()).isTrue();
        onBoard(file).close();
    }

    @Test
    @Tag("studies")
    void aSaveThatRunsOutOfMemoryFailsAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("state"), "as it was");
        Model greedy = hooked("state", _ -> {
            throw new OutOfMemoryError("Java heap space");
        });
        try (LiveEngine engine = cold().add("A", greedy, MINUTES).start()) {
            assertThatThrownBy(() -> engine.save(file)).hasCauseInstanceOf(OutOfMemoryError.class);
            feed(engine, "A", 0, 11);
            engine.flush();
            assertThat(engine.board().isRunning()).isTrue();
            assertThat(engine.board().reader("A").read().sequence()).isEqualTo(10);
        }
        Process saver = Fixtures.java(LargeSaver.class, file, AGRONA_FLAG, "-Xmx64m", "-XX:MaxDirectMemorySize=256m");
        try {
            assertThat(saver.inputReader(UTF_8).lines()).containsExactly("OutOfMemoryError", "false");
        } finally {
            saver.destroyForcibly();
        }
        assertThat(file).hasContent("as it was");
    }

    @Test
    void anInterruptedThreadStartsSavesAndCloses() {
        Path file = folder.resolve("state");
        Thread.currentThread().interrupt();
        try (LiveEngine engine = onBoard(folder.resolve("board"))) {
            feed(engine, "A", 0, 11);
            engine.save(file);
        }
        assertThat(Thread.interrupted()).isTrue();
        try (LiveEngine engine =
                cold().add("A", SINGLE, MINUTES).restoreFrom(file).start()) {
            assertThat(engine.board().reader("A").read().logLikelihood())
                    .isEqualTo(SINGLE.logLikelihood(returns(1, 10)));
        }
    }

    @Test
    @Tag("studies")
    void anInterruptEndsAWaitOnAStalledEngine() {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        try (LiveEngine engine = cold().add("A", hooked("observeOver", _ -> gate.join()), MINUTES)
                .start()) {
            try {
                feed(engine, "A", 0, 2);
                Thread.currentThread().interrupt();
                assertThatThrownBy(engine::flush).hasMessageContaining("stalled");
                assertThatThrownBy(() -> engine.save(folder.resolve("state"))).hasMessageContaining("stalled");
                assertThat(Thread.interrupted()).isTrue();
            } finally {
                gate.complete(null);
            }
            engine.flush();
            assertThat(engine.board().reader("A").read().sequence()).isEqualTo(1);
        }
    }

    @Test
    @Tag("studies")
    void aSecondEngineIsRefusedWhileTheFirstRuns() throws Exception {
        Path file = folder.resolve("board");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        try (LiveEngine first = onBoard(file)) {
            assertThatThrownBy(() -> onBoard(file)).hasMessageContainingAll(file.toString(), "running engine");
            assertThatThrownBy(() -> onBoard(link)).hasMessageContaining("running engine");
            // Neither those attempts nor a reader in this process may have dropped the lock.
            SnapshotReader reader = SnapshotBoard.open(file).reader("A");
            Process second = Fixtures.java(Owner.class, file, AGRONA_FLAG);
            try {
                assertThat(second.inputReader(UTF_8).readLine()).contains("running engine");
            } finally {
                second.destroyForcibly().waitFor();
            }
            feed(first, "A", 0, 5);
            first.flush();
            assertThat(reader.read().sequence()).isEqualTo(4);
        }
        assertThatThrownBy(() -> cold().add("A", SINGLE, MINUTES)
                        .snapshotFile(file)
                        .restoreFrom(folder.resolve("missing"))
                        .start())
                .hasMessageContaining("does not exist");
        onBoard(link).close();
    }

    @Test
    @Tag("studies")
    void aKilledEngineLosesItsHeartbeatAndItsBoard() throws Exception {
        Path file = folder.resolve("board");
        Process owner = Fixtures.java(Owner.class, file, AGRONA_FLAG);
        SnapshotBoard board;
        try {
            assertThat(owner.inputReader(UTF_8).readLine()).isEqualTo("running");
            board = SnapshotBoard.open(file);
            long first = board.heartbeat();
            await(() -> board.heartbeat() > first && board.isRunning());
            assertThatThrownBy(() -> onBoard(file)).hasMessageContaining("running engine");
        } finally {
            owner.toHandle().destroyForcibly();
            owner.waitFor();
        }
        long last = board.heartbeat();
        try (LiveEngine heir = onBoard(file)) {
            await(() -> !board.isRunning());
            await(heir.board()::isRunning);
            assertThat(board.heartbeat()).isEqualTo(last);
        }
    }
}
