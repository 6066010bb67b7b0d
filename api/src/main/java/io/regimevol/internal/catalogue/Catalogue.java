package io.regimevol.internal.catalogue;

import io.regimevol.internal.model.Family;
import java.util.List;
import java.util.stream.Stream;

/** The models that files and the command line know. */
public final class Catalogue {
    public static final List<Family> FAMILIES = Stream.of(
                    MultifractalFamilies.ALL,
                    ManyAssetFamilies.ALL,
                    DurationFamilies.ALL,
                    GarchFamilies.ALL,
                    CvaFamilies.ALL)
            .flatMap(List::stream)
            .toList();

    private Catalogue() {}
}
