package io.regimevol.internal.catalogue;

import io.regimevol.internal.model.Family;
import java.util.List;

final class MultifractalFamilies {
    static final List<Family> ALL = List.of();

    private MultifractalFamilies() {}
}
