/** Many instruments and models in one run, into a folder of model files. */
@NullMarked
package io.regimevol.cli.book;

import org.jspecify.annotations.NullMarked;
