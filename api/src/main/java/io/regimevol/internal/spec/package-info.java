/** How a model declares its options, its parameters, what it observes and what it can do. Not exported. */
@NullMarked
package io.regimevol.internal.spec;

import org.jspecify.annotations.NullMarked;
