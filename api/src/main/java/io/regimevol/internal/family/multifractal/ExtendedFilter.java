package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.model.PlainModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The exact filter under {@link Extensions}: it gives the lattice each level's log density, and keeps the variance factor. */
abstract class ExtendedFilter extends CascadeFilter {
    /** The smallest lattice that fills the widest vectors. */
    private static final int SMALL_K = 5;

    final Extensions extensions;
    final VarianceFactor factor;

    ExtendedFilter(Model model, Cascade cascade) {
        super(model, cascade);
        extensions = cascade.structure.extensions();
        factor = new VarianceFactor(extensions, cascade.added());
    }

    static Filter of(Model model, Cascade cascade) {
        if (cascade.structure.series() == 2) {
            return new ExtendedPairFilter(model, cascade);
        }
        return cascade.structure.extensions().hasMeasure()
                ? new ExtendedSingleFilter.WithMeasure(model, cascade)
                : new ExtendedSingleFilter(model, cascade);
    }

    static void checkMeasures(Extensions extensions, double[][] columns) {
        for (int t = 0; extensions.hasMeasure() && t < columns[0].length; t++) {
            if (columns[0][t] < 0) {
                throw negative(columns[0][t]);
            }
        }
    }

    @Override
    public final void checkMeasure(double measure) {
        if (measure < 0 && extensions.hasMeasure()) {
            throw negative(measure);
        }
    }

    private static BadInputException negative(double measure) {
        return new BadInputException("a range or a realized variance cannot be negative, as " + measure
                + " is; it comes first, and the return second");
    }

    @Override
    protected final void checkSample(double[][] sample) {
        checkMeasures(extensions, sample);
    }

    @Override
    protected final void skip() {
        super.skip();
        factor.skip();
    }

    @Override
    protected final void restart() {
        super.restart();
        factor.restart();
    }

    @Override
    protected final int stateLength() {
        return super.stateLength() + VarianceFactor.VALUES;
    }

    @Override
    protected final double[] exportState() {
        double[] values = Arrays.copyOf(super.exportState(), stateLength());
        factor.save(values);
        return values;
    }

    @Override
    protected final void importState(double[] values) {
        super.importState(values);
        factor.restore(values);
    }

    /** The paper's models take the kernel's branches, and a small model of this kind takes the rest. */
    @Override
    protected final List<Filter> standIns() {
        CascadeStructure small = cascade.structure.with(
                "k", cascade.structure.series() == 1 ? SMALL_K : 3, "own", CascadeStructure.NONE, "frequency", 0);
        double[] theta = DoubleStream.concat(Arrays.stream(ordinaryParameters()), Arrays.stream(cascade.added()))
                .toArray();
        return Stream.concat(
                        super.standIns().stream(),
                        Stream.of(PlainModel.spec(small).model(theta).newFilter()))
                .toList();
    }

    @Override
    double sum(int moment, int firstHorizon, int lastHorizon) {
        if (factor.leverage == 0 || firstHorizon == lastHorizon) {
            return factor.expected(lastHorizon) * super.sum(moment, firstHorizon, lastHorizon);
        }
        checkWork(lastHorizon - firstHorizon + 1);
        double sum = 0;
        for (int horizon = firstHorizon; horizon <= lastHorizon; horizon++) {
            sum += once(moment, horizon);
        }
        return sum;
    }

    @Override
    double once(int moment, int horizon) {
        return factor.expected(horizon) * super.once(moment, horizon);
    }
}
