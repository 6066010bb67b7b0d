/** Tables, JSON, CSV and progress, the same in every locale. */
@NullMarked
package io.regimevol.cli.output;

import org.jspecify.annotations.NullMarked;
