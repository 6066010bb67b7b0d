/** The job that a nightly calibration runs for each instrument, on one machine or on many. */
@NullMarked
package io.regimevol.calibrate;

import org.jspecify.annotations.NullMarked;
