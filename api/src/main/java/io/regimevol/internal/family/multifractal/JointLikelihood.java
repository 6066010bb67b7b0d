package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.multifractal.cloud.SampledFilter;
import java.util.Map;

/** The likelihood of all assets together: simulated with so many particles, or by the model's own filter with none. */
record JointLikelihood(Spec<?> spec, int particles) {
    Filter newFilter(Model model, long seed) {
        return particles > 0
                ? new SampledFilter(model, ManyAssetStructure.cloudOf(model), particles, seed)
                : model.newFilter();
    }

    /** Returns each period's log density, or none where the values make no model. */
    double[] terms(Map<String, Double> values, long seed, double[][] columns) {
        Model model;
        try {
            model = spec.model(values);
        } catch (BadInputException outsideTheModel) {
            return new double[0];
        }
        try (Filter filter = newFilter(model, seed)) {
            double[] terms = new double[columns[0].length];
            double[] row = new double[columns.length];
            for (int t = 0; t < terms.length; t++) {
                terms[t] = filter.observe(Vectors.row(columns, t, row));
            }
            return terms;
        }
    }
}
