package io.regimevol.internal.catalogue;

import io.regimevol.internal.model.Family;
import java.util.List;

final class DurationFamilies {
    static final List<Family> ALL = List.of();

    private DurationFamilies() {}
}
