/** What the models driven by a duration-dependent chain share. Not exported. */
@NullMarked
package io.regimevol.internal.chain;

import org.jspecify.annotations.NullMarked;
