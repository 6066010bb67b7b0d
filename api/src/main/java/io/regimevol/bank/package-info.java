/** Many instruments of one model, updated together. */
@NullMarked
package io.regimevol.bank;

import org.jspecify.annotations.NullMarked;
