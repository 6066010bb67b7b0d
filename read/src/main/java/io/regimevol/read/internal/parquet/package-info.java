/** Parquet files and folders as rows of text. Nothing here is loaded for any other format. */
@NullMarked
package io.regimevol.read.internal.parquet;

import org.jspecify.annotations.NullMarked;
