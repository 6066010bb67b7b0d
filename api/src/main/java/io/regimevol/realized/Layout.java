package io.regimevol.realized;

import io.regimevol.Parameter;
import io.regimevol.internal.chain.Hazards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Places a spec's parameters among all those of (4.7) with two moving-average terms. What a spec lacks is zero, and the
 * linear model is the one whose two regimes are alike.
 */
final class Layout {
    static final int PHI = 0;
    static final int PSI = 2;
    static final int LAMBDA = 4;
    static final int GAMMA = 6;
    static final int BETA = 10;
    static final int ALPHA = 11;
    static final int THETA1 = 12;
    static final int THETA2 = 13;
    static final int SIZE = 14;

    final ArmaxForm form;
    final boolean switching;
    final int tau;
    final List<Parameter> parameters;

    /** For each full parameter, its place in the spec's order, or -1. */
    private final int[] places = new int[SIZE];

    private Layout(ArmaxForm form, boolean switching, int tau) {
        this.form = form;
        this.switching = switching;
        this.tau = tau;
        Arrays.fill(places, -1);
        List<Parameter> all = new ArrayList<>();
        if (switching) {
            for (String name : List.of("phi_1", "phi_2", "psi_1", "psi_2")) {
                add(all, Parameter.named(name), all.size());
            }
            add(all, Parameter.named("lambda_1").above(0), LAMBDA);
            add(all, Parameter.named("lambda_2").above(0), LAMBDA + 1);
            Hazards.PARAMETERS.forEach(parameter -> add(all, parameter, all.size()));
        } else {
            add(all, Parameter.named("mu"), PHI, PHI + 1);
            add(all, Parameter.named("lambda").above(0), LAMBDA, LAMBDA + 1);
        }
        add(all, Parameter.named("beta").above(-1).below(1), BETA);
        if (form.squaredReturn()) {
            add(all, Parameter.named("alpha"), ALPHA);
        }
        for (int lag = 1; lag <= form.movingAverageTerms(); lag++) {
            add(all, Parameter.named("theta" + lag), THETA1 + lag - 1);
        }
        parameters = List.copyOf(all);
    }

    static Layout linear(ArmaxForm form) {
        return new Layout(form, false, 1);
    }

    static Layout switching(ArmaxForm form, int tau) {
        return new Layout(form, true, tau);
    }

    private void add(List<Parameter> all, Parameter parameter, int... fullPlaces) {
        for (int full : fullPlaces) {
            places[full] = all.size();
        }
        all.add(parameter);
    }

    double[] expand(double[] theta) {
        double[] full = new double[SIZE];
        Arrays.setAll(full, i -> places[i] < 0 ? 0 : theta[places[i]]);
        return full;
    }

    double[] select(double[] full) {
        return select(Arrays.stream(full).boxed().toList()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    <T> List<T> select(List<T> full) {
        List<T> selected = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            if (places[i] == selected.size()) {
                selected.add(full.get(i));
            }
        }
        return selected;
    }

    void addGradient(double[] byFull, double[] gradient) {
        for (int i = 0; i < SIZE; i++) {
            if (places[i] >= 0) {
                gradient[places[i]] += byFull[i];
            }
        }
    }
}
