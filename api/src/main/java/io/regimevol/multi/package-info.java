/**
 * Multifractal models of many assets, and the particle filter for states too large to filter exactly (Calvet, Fisher and
 * Thompson 2006, sections 4.2, 4.3 and 6).
 */
@NullMarked
package io.regimevol.multi;

import org.jspecify.annotations.NullMarked;
