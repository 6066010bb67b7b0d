/** Models that are made of other models: the pool {@code blend}, and the choice {@code auto}. Not exported. */
@NullMarked
package io.regimevol.internal.family.blend;

import org.jspecify.annotations.NullMarked;
