package io.regimevol.internal.catalogue;

import io.regimevol.internal.model.Family;
import java.util.List;

final class CvaFamilies {
    static final List<Family> ALL = List.of();

    private CvaFamilies() {}
}
