package io.regimevol.internal.family.realized;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.family.duration.Hazards;
import io.regimevol.internal.family.duration.TauChoice;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The structure of {@code armax} and {@code sm-armax}. It places their parameters among all those of (4.7) with two
 * moving-average terms. What a structure lacks is zero, and the linear model is the one whose two regimes are alike.
 */
public final class ArmaxStructure implements LikelihoodStructure {
    public static final Family LINEAR = new Family(
            "armax",
            "linear model of realized variance",
            List.of("q", "variant", "squares"),
            options -> parse(options, false, 1));
    public static final Family SWITCHING = new Family(
            "sm-armax",
            "semi-Markov model of realized variance",
            List.of("tau", "q", "variant", "squares"),
            options -> TauChoice.parse(options, Hazards.USUAL_TAU, tau -> parse(options, true, tau)));

    static final int PHI = 0;
    static final int PSI = 2;
    static final int LAMBDA = 4;
    static final int GAMMA = 6;
    static final int BETA = 10;
    static final int ALPHA = 11;
    static final int THETA1 = 12;
    static final int THETA2 = 13;
    static final int SIZE = 14;

    final int terms;
    final boolean squares;
    final boolean logs;
    final boolean switching;
    final int tau;
    final List<Parameter> parameters;

    /** For each full parameter, its place in the spec's order, or -1. */
    private final int[] places = new int[SIZE];

    ArmaxStructure(int terms, boolean squares, boolean logs, boolean switching, int tau) {
        Checks.range("the number of moving-average terms q", terms, 0, 2);
        this.terms = terms;
        this.squares = squares;
        this.logs = logs;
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
        if (squares) {
            add(all, Parameter.named("alpha"), ALPHA);
        }
        for (int lag = 1; lag <= terms; lag++) {
            add(all, Parameter.named("theta" + lag), THETA1 + lag - 1);
        }
        parameters = List.copyOf(all);
    }

    private static ArmaxStructure parse(Options options, boolean switching, int tau) {
        boolean logs =
                options.choice("variant", "levels", List.of("levels", "logs")).equals("logs");
        return new ArmaxStructure(options.integer("q", 1), options.flag("squares", true), logs, switching, tau);
    }

    @Override
    public Family family() {
        return switching ? SWITCHING : LINEAR;
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> options = switching ? Options.of("tau", tau) : Options.of();
        options.putAll(Options.of("q", terms, "variant", logs ? "logs" : "levels", "squares", squares));
        return options;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public List<Spec.Observed> observes() {
        return List.of(Spec.Observed.REALIZED_VARIANCE, Spec.Observed.RETURN);
    }

    @Override
    public List<String> stateNames() {
        return switching ? Hazards.REGIMES : List.of();
    }

    @Override
    public Dynamics at(double[] theta) {
        ArmaxEquation equation = new ArmaxEquation(this, theta);
        equation.fault().ifPresent(fault -> {
            throw new BadInputException(fault);
        });
        return equation;
    }

    @Override
    public Problem problem(double[][] columns) {
        return new ArmaxProblem(this, columns);
    }

    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        // Swapped columns are named as such, before the returns among them are found wanting.
        Checks.sample(spec, columns);
        RealizedSamples.check(logs, columns[0]);
        return LikelihoodStructure.super.fit(spec, options, columns);
    }

    private void add(List<Parameter> all, Parameter parameter, int... fullPlaces) {
        for (int full : fullPlaces) {
            places[full] = all.size();
        }
        all.add(parameter);
    }

    double[] expand(double[] theta) {
        return Vectors.generate(SIZE, i -> places[i] < 0 ? 0 : theta[places[i]]);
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
