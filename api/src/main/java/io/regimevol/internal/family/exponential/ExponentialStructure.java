package io.regimevol.internal.family.exponential;

import io.regimevol.Parameter;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.spec.LikelihoodStructure;
import java.util.ArrayList;
import java.util.List;

/** A model whose state is one variance and one return. Its parameters are the mean's, its own, the law's and then {@code presample}. */
abstract class ExponentialStructure implements LikelihoodStructure {
    final MeanEquation mean;
    final ShockFamily shocks;
    final int coefficientsAt;
    final int shapesAt;
    final int presampleAt;
    private final List<Parameter> coefficients;

    ExponentialStructure(MeanEquation mean, ShockFamily shocks, List<Parameter> coefficients) {
        this.mean = mean;
        this.shocks = shocks;
        this.coefficients = coefficients;
        coefficientsAt = mean.parameters(1).size();
        shapesAt = coefficientsAt + coefficients.size();
        presampleAt = shapesAt + shocks.shapes().size();
    }

    abstract VarianceEquation equation(double[] theta);

    @Override
    public final List<Parameter> parameters() {
        List<Parameter> all = mean.parameters(1);
        all.addAll(coefficients);
        all.addAll(shocks.parameters());
        all.add(Parameter.named("presample").atLeast(0).withDefault(0));
        return all;
    }

    /** Returns the structures that drop the last term of the mean, or the last shapes of the law. */
    final List<ExponentialStructure> restrictions() {
        List<ExponentialStructure> simpler = new ArrayList<>();
        ShockFamily law = shocks.simpler();
        if (law != null) {
            simpler.add(with("dist", law));
        }
        if (mean != MeanEquation.ZERO) {
            simpler.add(with("mean", mean == MeanEquation.AR1 ? MeanEquation.CONSTANT : MeanEquation.ZERO));
        }
        return simpler;
    }

    private ExponentialStructure with(String option, Object value) {
        return (ExponentialStructure) family().parse(optionsWith(option, value));
    }
}
