package io.regimevol.cli.quotes;

import io.regimevol.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells which of a model's assets a quote belongs to: as {@code --instrument} lists them, or else as they appear. */
public final class AssetMapping {
    public static final int OTHER = -1;

    private final int assets;
    private final boolean chosen;
    private final List<String> names;
    private long others;

    public AssetMapping(int assets, List<String> chosen) {
        if (!chosen.isEmpty()
                && (chosen.size() != assets || chosen.stream().distinct().count() != assets)) {
            throw new BadInputException("--instrument takes " + assets + " different name(s) here, not " + chosen);
        }
        this.assets = assets;
        this.chosen = !chosen.isEmpty();
        names = new ArrayList<>(chosen);
    }

    /** Returns the asset, or {@link #OTHER} for a quote that is to be passed over. */
    public int assetOf(@Nullable String instrument, long line) {
        if (instrument == null) {
            if (assets > 1 || chosen) {
                throw new BadInputException((chosen ? "--instrument" : "a pair")
                        + " needs a column that names each quote's instrument, as in time,instrument,bid,ask;"
                        + " name a column of another title with --symbol-column");
            }
            return 0;
        }
        int asset = names.indexOf(instrument);
        if (asset >= 0) {
            return asset;
        }
        if (chosen) {
            others++;
            return OTHER;
        }
        if (names.size() == assets) {
            throw new BadInputException("line " + line + " quotes " + instrument + " after "
                    + String.join(" and ", names) + "; choose with --instrument");
        }
        names.add(instrument);
        return names.size() - 1;
    }

    /** What was followed and what was passed over; empty if the input names no instruments. */
    public List<String> notes() {
        String passed = others == 0 ? "" : "; " + others + " quotes of others passed over";
        return names.isEmpty() ? List.of() : List.of("instruments: " + String.join(", then ", names) + passed);
    }

    boolean knows(@Nullable String instrument) {
        return instrument == null ? names.isEmpty() && assets == 1 : names.contains(instrument);
    }

    List<String> names() {
        return List.copyOf(names);
    }

    void resume(List<String> saved) {
        if (!chosen) {
            names.addAll(saved);
        } else if (saved.size() > assets || !names.subList(0, saved.size()).equals(saved)) {
            throw new BadInputException("it follows the instruments " + saved + ", not " + names);
        }
    }
}
