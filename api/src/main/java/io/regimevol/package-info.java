/**
 * The four ideas behind every model: a {@link io.regimevol.Spec}, a {@link io.regimevol.Model}, a
 * {@link io.regimevol.Fit} and a {@link io.regimevol.Filter}. Nothing has a unit: results are in the unit of the
 * returns, per period of the data. The interfaces are for calling, not for implementing: later releases may add methods
 * to them.
 */
@NullMarked
package io.regimevol;

import org.jspecify.annotations.NullMarked;
