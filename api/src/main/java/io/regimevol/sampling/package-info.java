/**
 * From quotes at uneven times to returns on a grid, and to daily realized variance (Maheu and McCurdy 2001, sections 2
 * and 3). Times are nanoseconds since 1970 in UTC. Returns are log returns in percent, unless a scale is given.
 */
@NullMarked
package io.regimevol.sampling;

import org.jspecify.annotations.NullMarked;
