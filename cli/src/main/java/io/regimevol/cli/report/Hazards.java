package io.regimevol.cli.report;

import io.regimevol.Model;
import java.util.Optional;

final class Hazards {
    private Hazards() {}

    static Optional<Chart> chart(String label, Model model) {
        return Optional.empty();
    }
}
