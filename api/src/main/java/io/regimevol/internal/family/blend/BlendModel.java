package io.regimevol.internal.family.blend;

import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.Model;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.List;
import java.util.Map;

/** A blend, as a model of returns alone or of a measure of variance and the return. */
abstract class BlendModel extends AbstractModel {
    private BlendModel(DeclaredSpec<?> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    static Model of(DeclaredSpec<Model> spec, Map<String, Double> parameters) {
        return spec.columns() == 1 ? new OfReturns(spec, parameters) : new WithMeasure(spec, parameters);
    }

    List<Model> members() {
        return ((Pool) dynamics).members();
    }

    private static final class OfReturns extends BlendModel implements UnivariateModel {
        OfReturns(DeclaredSpec<?> spec, Map<String, Double> parameters) {
            super(spec, parameters);
        }

        @Override
        public UnivariateFilter newFilter() {
            return (UnivariateFilter) super.newFilter();
        }
    }

    private static final class WithMeasure extends BlendModel implements BivariateModel {
        WithMeasure(DeclaredSpec<?> spec, Map<String, Double> parameters) {
            super(spec, parameters);
        }

        @Override
        public BivariateFilter newFilter() {
            return (BivariateFilter) super.newFilter();
        }
    }
}
