package io.regimevol.read.internal;

/**
 * The finished returns behind a {@code ReturnSeries}.
 *
 * @param firstPrices each column's price before its first return, or NaN if the file held returns; likewise the last
 * @param gaps those that count as elapsed time
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record CheckedReturns(SeriesRows rows, ValueKind kind, double[] firstPrices, double[] lastPrices, Gaps gaps) {}
