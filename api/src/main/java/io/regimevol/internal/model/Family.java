package io.regimevol.internal.model;

import io.regimevol.Spec;
import java.util.List;
import java.util.function.Function;

/**
 * A model's entry in the catalogue.
 *
 * @param name as in model files and on the command line
 * @param summary one line for help texts
 * @param optionNames the options that it takes; one named {@code assets} is set from the number of columns
 * @param factory makes a spec from options, each of which may be absent
 */
public record Family(String name, String summary, List<String> optionNames, Function<Options, Spec<?>> factory) {}
