/** The calibration of many instruments as a Spark job. */
@NullMarked
package io.regimevol.spark;

import org.jspecify.annotations.NullMarked;
