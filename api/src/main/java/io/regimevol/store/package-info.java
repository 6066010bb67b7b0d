/** Models by name, and models and filter states in files. */
@NullMarked
package io.regimevol.store;

import org.jspecify.annotations.NullMarked;
