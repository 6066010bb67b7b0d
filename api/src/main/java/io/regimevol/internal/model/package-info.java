/** What every model's spec, model and filter classes are built from. Not exported. */
@NullMarked
package io.regimevol.internal.model;

import org.jspecify.annotations.NullMarked;
