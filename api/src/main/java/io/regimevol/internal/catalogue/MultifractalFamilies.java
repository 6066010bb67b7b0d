package io.regimevol.internal.catalogue;

import io.regimevol.internal.model.Family;
import io.regimevol.internal.model.Options;
import io.regimevol.internal.multifractal.Structure;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import java.util.List;

final class MultifractalFamilies {
    private static final List<String> OPTIONS = List.of("k", "own", "frequency");

    static final List<Family> ALL = List.of(
            new Family(
                    "msm",
                    "Markov-switching multifractal of one series; k from 1 to 20, by default 8",
                    OPTIONS,
                    options -> Msm.spec(options.integer("k", 8), own(options), options.integer("frequency", 0))),
            new Family(
                    "bmsm",
                    "Markov-switching multifractal of a pair; k from 1 to 12, by default 5",
                    OPTIONS,
                    options ->
                            BivariateMsm.spec(options.integer("k", 5), own(options), options.integer("frequency", 0))));

    private MultifractalFamilies() {}

    private static String own(Options options) {
        return options.text("own", Structure.NONE);
    }
}
