/** The Markov-switching multifractal of Calvet, Fisher and Thompson (2006), filtered exactly. */
@NullMarked
package io.regimevol.msm;

import org.jspecify.annotations.NullMarked;
