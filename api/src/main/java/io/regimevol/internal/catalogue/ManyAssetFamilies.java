package io.regimevol.internal.catalogue;

import io.regimevol.internal.model.Family;
import java.util.List;

final class ManyAssetFamilies {
    static final List<Family> ALL = List.of();

    private ManyAssetFamilies() {}
}
