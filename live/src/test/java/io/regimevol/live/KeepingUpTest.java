package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTE;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.SINGLE;
import static io.regimevol.live.Fixtures.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.live.Fixtures.Tick;
import io.regimevol.sampling.QuoteVerdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An engine whose ticks have wrong stamps among them, held against one whose ticks have none. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KeepingUpTest {
    private static final List<String> MODELS = List.of("A", "B", "pair");
    private static final long EPISODE = 20 * MINUTE;
    private static final long TO_RECOVER = 5 * MINUTE;

    @TempDir
    Path folder;

    @Test
    @Tag("studies")
    void onRealTicks() throws IOException {
        List<Tick> ticks = new ArrayList<>(Fixtures.realTicks(0, "eurusd-ticks.csv.gz"));
        ticks.addAll(Fixtures.realTicks(1, "nzdusd-ticks.csv.gz"));
        ticks.sort(Comparator.comparingLong(Tick::time));
        for (int seed = 0; seed < 2; seed++) {
            keepsUp(ticks, seed);
        }
    }

    @Test
    @Tag("studies")
    void onSimulatedTicksWithNightsAndAWeekend() {
        for (int seed = 0; seed < 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Tick> ticks = new ArrayList<>();
            double[] prices = {1, 2};
            for (int day : new int[] {0, 1, 4}) {
                long open = START + 1440 * MINUTE * day;
                for (long time = open; time < open + 480 * MINUTE; time += random.nextLong(MINUTE >> (2 + seed))) {
                    int instrument = random.nextInt(2);
                    prices[instrument] *= Math.exp(3e-5 * random.nextGaussian());
                    ticks.add(new Tick(instrument, time, prices[instrument], prices[instrument] + 1e-4));
                }
            }
            keepsUp(ticks, seed);
        }
    }

    private static LiveEngine.Builder builder() {
        LiveSettings settings = MINUTES.withHistory(16);
        return Fixtures.cold()
                .add("A", SINGLE, settings)
                .add("B", SINGLE, settings)
                .add("pair", List.of("A", "B"), PAIR, settings);
    }

    /** Wrong stamps come at the very first tick and then every twenty minutes. Minutes later all must be well. */
    private void keepsUp(List<Tick> ticks, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LiveEngine dirty = builder().start();
        int episodes = 0;
        long offered = 0;
        try (LiveEngine clean = builder().start()) {
            long started = Long.MIN_VALUE;
            long allowed = 0;
            boolean checked = true;
            for (Tick tick : ticks) {
                if (checked && tick.time() - EPISODE > started) {
                    long[] stamps = wrongStamps(tick.time(), random);
                    allowed = TO_RECOVER + MINUTE * nearMinutes(stamps, tick.time());
                    for (long stamp : stamps) {
                        Fixtures.offer(dirty, tick.instrument(), stamp, tick.bid(), tick.ask());
                        offered += tick.instrument() == 0 ? 1 : 0;
                    }
                    if (++episodes % 10 == 1) {
                        dirty.swap("A", SINGLE);
                        dirty.save(folder.resolve("state"));
                        dirty.close();
                        dirty = builder().restoreFrom(folder.resolve("state")).start();
                    }
                    started = tick.time();
                    checked = false;
                }
                Fixtures.offer(clean, tick.instrument(), tick.time(), tick.bid(), tick.ask());
                Fixtures.offer(dirty, tick.instrument(), tick.time(), tick.bid(), tick.ask());
                offered += tick.instrument() == 0 ? 1 : 0;
                if (!checked && tick.time() - allowed > started) {
                    compare(dirty, clean, "seed " + seed + ", episode " + episodes);
                    checked = true;
                }
            }
            clean.flush();
            dirty.flush();
            for (String model : MODELS) {
                long lost = clean.board().reader(model).read().sequence()
                        - dirty.board().reader(model).read().sequence();
                assertThat(lost).as("intervals lost in %d episodes", episodes).isLessThan(episodes);
            }
            SnapshotReader reader = dirty.board().reader("A");
            assertThat(episodes).isGreaterThan(60);
            assertThat(reader.count(QuoteVerdict.BAD_TIME)).isGreaterThan(episodes / 4);
            assertThat(Arrays.stream(QuoteVerdict.values())
                            .mapToLong(reader::count)
                            .sum())
                    .isEqualTo(offered);
        } finally {
            dirty.close();
        }
    }

    /** One, a few or a long run; each wrong in its own way or all alike; by a millisecond to a century, either way. */
    private static long[] wrongStamps(long now, SplittableRandom random) {
        long[] stamps = new long[1 + random.nextInt(random.nextInt(5) == 0 ? 60 : 3)];
        int manner = random.nextInt(3);
        for (int i = 0; i < stamps.length; i++) {
            long error = Math.round(Math.pow(10, random.nextDouble(6, 18.5))) * (random.nextInt(4) == 0 ? -1 : 1);
            stamps[i] = i == 0 || manner == 0 ? now + error : stamps[i - 1] + (manner - 1) * 100_000_000L;
        }
        return stamps;
    }

    /** Several wrong stamps, each a little ahead of the last, look like a market that goes on, so their costs add up. */
    private static long nearMinutes(long[] stamps, long now) {
        return Arrays.stream(stamps)
                .filter(stamp -> stamp > now + MINUTE && stamp < now + 10 * MINUTE)
                .map(stamp -> stamp / MINUTE)
                .distinct()
                .count();
    }

    private static void compare(LiveEngine dirty, LiveEngine clean, String place) {
        dirty.flush();
        clean.flush();
        for (String model : MODELS) {
            Snapshot found = dirty.board().reader(model).read();
            Snapshot expected = clean.board().reader(model).read();
            assertThat(found.time()).as("%s, %s", place, model).isEqualTo(expected.time());
            assertThat(found.lastReturn(0)).as("%s, %s", place, model).isEqualTo(expected.lastReturn(0));
            assertThat(found.hasFailed()).isFalse();
        }
    }
}
