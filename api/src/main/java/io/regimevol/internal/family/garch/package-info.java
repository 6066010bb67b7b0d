/** GARCH with one regime or several, for one series or a pair. Not exported. */
@NullMarked
package io.regimevol.internal.family.garch;

import org.jspecify.annotations.NullMarked;
