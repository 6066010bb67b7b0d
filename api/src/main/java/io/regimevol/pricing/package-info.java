/**
 * European currency options from a model's forecast. The volatility follows the fitted, real-world dynamics: there is no
 * premium for volatility risk, so these are fair values under the model and not market quotes. A type is immutable
 * and thread-safe unless its description says that it is reused.
 */
@NullMarked
package io.regimevol.pricing;

import org.jspecify.annotations.NullMarked;
