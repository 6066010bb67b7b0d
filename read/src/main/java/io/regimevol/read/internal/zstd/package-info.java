/** A decoder of Zstandard (RFC 8878). The libraries for it need either JNI or sun.misc.Unsafe. */
@NullMarked
package io.regimevol.read.internal.zstd;

import org.jspecify.annotations.NullMarked;
