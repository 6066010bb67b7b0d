/**
 * Maximum likelihood for any model: a model describes a {@link io.regimevol.internal.estimate.Problem}, and the
 * {@link io.regimevol.internal.estimate.Estimator} solves it. Not exported.
 */
@NullMarked
package io.regimevol.internal.estimate;

import org.jspecify.annotations.NullMarked;
