/** The laws of a model's errors, and the mixtures of them that forecasts give. Not exported. */
@NullMarked
package io.regimevol.internal.shock;

import org.jspecify.annotations.NullMarked;
