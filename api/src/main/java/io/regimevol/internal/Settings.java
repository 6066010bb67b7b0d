package io.regimevol.internal;

import java.util.function.Consumer;

/**
 * The fields behind an immutable class of options. Only a fresh copy is written, before it is published.
 *
 * @param <S> the subclass
 */
public abstract class Settings<S extends Settings<S>> implements Cloneable {
    /** Returns a shallow copy with a change made to it. */
    @SuppressWarnings("unchecked")
    public final S changed(Consumer<S> change) {
        try {
            S copy = (S) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
