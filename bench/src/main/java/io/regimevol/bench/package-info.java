/** Benchmarks, and the guard that holds them to their limits. */
@NullMarked
package io.regimevol.bench;

import org.jspecify.annotations.NullMarked;
