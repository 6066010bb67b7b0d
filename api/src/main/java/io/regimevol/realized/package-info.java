/** Linear and semi-Markov models of realized variance (Maheu and McCurdy 2001). */
@NullMarked
package io.regimevol.realized;

import org.jspecify.annotations.NullMarked;
