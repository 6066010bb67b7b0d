package io.regimevol.internal.family.blend;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.spec.Dynamics;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** A blend's members at given parameters. */
record Pool(List<Model> members) implements Dynamics {
    /** Returns the columns that a member observes: all, or the returns alone. */
    static double[][] columnsOf(Spec<?> member, double[][] columns) {
        return Arrays.copyOfRange(columns, columns.length - member.columns(), columns.length);
    }

    @Override
    public Filter newFilter(Model model) {
        return model.spec().columns() == 1
                ? new BlendFilter.OfReturns(model, members)
                : new BlendFilter.WithMeasure(model, members);
    }

    /** Draws the whole sample from one member, which the seed picks among those that draw every column. */
    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        List<Model> able = members.stream()
                .filter(member -> member.spec().columns() == model.spec().columns())
                .toList();
        return able.get(Seeds.stream(seed, 1).nextInt(able.size())).simulate(periods, seed);
    }

    @Override
    public double[][] smooth(Model model, double[][] columns) {
        return members.stream()
                .flatMap(member ->
                        member.stateNames().stream().map(member.smooth(columnsOf(member.spec(), columns))::smoothed))
                .toArray(double[][]::new);
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return members.stream()
                .mapToDouble(member -> member.unconditionalVariance(0))
                .average();
    }
}
