package io.regimevol.store;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.FilterState;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.SmallFiles;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Saves and restores filters. These calls do I/O and allocate, so keep them off the tick path. */
public final class StateFile {
    private static final int MAX_MEGABYTES = 1024;

    private StateFile() {}

    /**
     * Replaces a file atomically: a crash leaves the old state or the new.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public static void write(FilterState state, Path path) {
        AtomicFiles.save("state file", path, state.toBytes());
    }

    /**
     * Reads a state, to be passed to {@link Filter#restore}.
     *
     * @throws BadInputException if the file is missing, truncated, corrupt, over 1 GB or of an unknown format
     */
    public static FilterState read(Path path) {
        return SmallFiles.read("state file", path, MAX_MEGABYTES, FilterState::fromBytes);
    }
}
