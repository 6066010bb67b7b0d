package io.regimevol.jvm;

import static io.regimevol.testing.FreshJvm.VECTOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Model;
import io.regimevol.UnivariateModel;
import io.regimevol.bank.FilterBank;
import io.regimevol.testing.FreshJvm;
import io.regimevol.testing.ModelFixtures;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A warm filter allocates nothing while another thread does whatever else the library can do. */
@Tag("studies")
class HotThreadTest {
    static final class Neighbours {
        public static void main(String[] args) throws Exception {
            try (Ticker hot = new Ticker(Ticker.model(args[0]))) {
                hot.filter.warmUp();
                FutureTask<Boolean> neighbour = new FutureTask<>(() -> disturb(args.length > 1));
                Thread.ofPlatform().daemon().start(neighbour);
                long bytes = 0;
                long ticks = 0;
                for (; !neighbour.isDone(); ticks++) {
                    bytes += hot.tick();
                }
                System.out.println("done: " + neighbour.get() + ", ticked: " + (ticks > 100) + ", bytes: " + bytes);
            }
        }

        private static boolean disturb(boolean withEveryModel) throws IOException {
            List<String> names =
                    new ArrayList<>(List.of("msm.json k 5", "msm.json k 14", "bmsm.json k 3", "ddms.json"));
            if (withEveryModel) {
                names.addAll(ModelFixtures.names());
                names.addAll(List.of("msm.json k 9", "msm.json k 1", "bmsm.json k 7", "ddms.json tau 2"));
            }
            for (String name : names) {
                Model model = Ticker.model(name);
                for (int opened = 0; opened < 10; opened++) {
                    try (Ticker other = new Ticker(model)) {
                        other.tick();
                        other.filter.restore(other.filter.state());
                    }
                }
                model.filter(ModelFixtures.sample(model, 50));
            }
            for (String name : withEveryModel
                    ? List.of("msm.json k 6", "bmsm.json k 3", "ddms.json", "garch.json")
                    : List.of("msm.json k 5")) {
                Model model = Ticker.model(name);
                double[][] sample = model.simulate(400, 1);
                try (Ticker fitted = new Ticker(model.spec().fit(sample).model())) {
                    fitted.filter.warmUp();
                }
                model.logLikelihood(sample);
            }
            try (FilterBank bank =
                    FilterBank.of(Collections.nCopies(9, (UnivariateModel) Ticker.model("msm.json k 3")))) {
                bank.update(new double[9]);
            }
            // The live engine maps its board so.
            try (FileChannel file = FileChannel.open(ModelFixtures.FOLDER.resolve("msm.json"))) {
                return file.map(FileChannel.MapMode.READ_ONLY, 0, 8, Arena.ofAuto())
                        .isMapped();
            }
        }
    }

    private static final String UNDISTURBED = "done: true, ticked: true, bytes: 0";

    @Test
    void whileOthersAreOpenedFittedAndClosed() {
        assertThat(FreshJvm.run(List.of(VECTOR), Neighbours.class, "msm.json k 10"))
                .contains(UNDISTURBED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm.json k 8", "bmsm.json k 5", "ddms.json", "rs-garch-three.json"})
    void whateverTheirModelsAndSizes(String hot) {
        assertThat(FreshJvm.run(List.of(VECTOR), Neighbours.class, hot, "every model"))
                .contains(UNDISTURBED);
    }
}
