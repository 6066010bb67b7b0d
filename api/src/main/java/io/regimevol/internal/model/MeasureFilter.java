package io.regimevol.internal.model;

import io.regimevol.UnivariateFilter;

/** A filter that takes a measure of variance and a return, or a return alone where the measure is missing. */
public interface MeasureFilter extends UnivariateFilter, TwoColumnFilter {}
