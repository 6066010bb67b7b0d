package io.regimevol.internal.shock;

import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.spec.Options;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An error law as the option {@code dist} names it, before its shape parameters have values.
 *
 * @param simpler the law that this one equals where the shapes that it adds are at their {@code nested} values, if any
 * @param maker takes the shapes' values
 */
public record ShockFamily(
        String name, List<ShapeParameter> shapes, @Nullable ShockFamily simpler, Function<double[], ShockLaw> maker) {
    /**
     * One parameter of a law.
     *
     * @param start its value where a search begins
     * @param restraints values at which to hold it, in turn, where no free maximum has a credible variance
     */
    public record ShapeParameter(
            Parameter parameter, Coordinate coordinate, double start, double nested, List<Double> restraints) {}

    /** Returns every law. */
    public static List<ShockFamily> all() {
        return List.of(Normal.FAMILY, StudentT.FAMILY, SkewedT.FAMILY, GeneralizedError.FAMILY);
    }

    /** Returns the law that the option {@code dist} names, among those that serve so many series. */
    public static ShockFamily of(Options options, int series) {
        List<ShockFamily> laws = all().stream()
                .filter(law -> series == 1 || law.at(law.starts(), 0) instanceof SphericalLaw)
                .toList();
        List<String> names = laws.stream().map(ShockFamily::name).toList();
        return laws.get(names.indexOf(options.choice("dist", Normal.FAMILY.name, names)));
    }

    /** Other laws may lack shape parameters too, so this goes by the name. */
    public boolean isNormal() {
        return name.equals(Normal.FAMILY.name);
    }

    public boolean hasCusp() {
        return at(starts(), 0).hasCusp();
    }

    /** Returns the law whose shapes stand in {@code theta} from an index on. */
    public ShockLaw at(double[] theta, int from) {
        return maker.apply(Arrays.copyOfRange(theta, from, from + shapes.size()));
    }

    public List<Parameter> parameters() {
        return shapes.stream().map(ShapeParameter::parameter).toList();
    }

    public List<Coordinate> coordinates() {
        return shapes.stream().map(ShapeParameter::coordinate).toList();
    }

    public double[] starts() {
        return shapes.stream().mapToDouble(ShapeParameter::start).toArray();
    }

    /** Completes the estimates of a model with a simpler law. */
    public Map<String, Double> nesting(Map<String, Double> estimates) {
        Map<String, Double> completed = new HashMap<>(estimates);
        shapes.forEach(shape -> completed.putIfAbsent(shape.parameter.name(), shape.nested));
        return completed;
    }

    /** Returns a point with the shapes that are at their nested values moved to their starts, if there are any. */
    public Optional<double[]> departure(double[] nested, int from) {
        double[] theta = nested.clone();
        for (int i = 0; i < shapes.size(); i++) {
            theta[from + i] = nested[from + i] == shapes.get(i).nested ? shapes.get(i).start : nested[from + i];
        }
        return Arrays.equals(theta, nested) ? Optional.empty() : Optional.of(theta);
    }

    public List<Map<String, Double>> restraints() {
        return shapes.stream()
                .flatMap(shape -> shape.restraints.stream().map(value -> Map.of(shape.parameter.name(), value)))
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
