/** Many small filters, one to a vector lane. */
@NullMarked
package io.regimevol.kernel.bank;

import org.jspecify.annotations.NullMarked;
