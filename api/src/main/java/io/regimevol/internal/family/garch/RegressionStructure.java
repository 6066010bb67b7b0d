package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The structure of {@code garch} with outside regressors. Its parameters are the plain model's, and then each regressor's.
 *
 * @param roles one for each regressor
 */
public record RegressionStructure(GarchStructure garch, List<Role> roles) implements LikelihoodStructure {
    private static final int MAX_REGRESSORS = 20;

    /** The equations that a regressor enters. */
    enum Role {
        MEAN,
        VARIANCE,
        BOTH
    }

    /** Adds the regressors that the options ask for, if any. */
    static Structure around(GarchStructure garch, Options options) {
        int count = options.integer("regressors", 0);
        Checks.range("the number of regressors", count, 0, MAX_REGRESSORS);

        List<Role> roles = Arrays.stream(
                        options.text("regressors-in", "variance").split("/", -1))
                .map(word -> new Options(Map.of("regressors-in", word)).choice("regressors-in", Role.VARIANCE))
                .toList();
        if (count == 0 && !options.has("regressors-in")) {
            return garch;
        }
        if (count == 0 || (roles.size() != 1 && roles.size() != count)) {
            throw new BadInputException(
                    "option regressors-in has " + roles.size() + " choice(s) for " + count + " regressor(s)");
        }
        List<Role> each = roles.size() == 1 ? Collections.nCopies(count, roles.getFirst()) : roles;
        return new RegressionStructure(garch, each);
    }

    @Override
    public Family family() {
        return GarchStructure.SINGLE;
    }

    @Override
    public Map<String, String> options() {
        String words = roles.stream()
                .limit(Collections.frequency(roles, roles.getFirst()) == roles.size() ? 1 : roles.size())
                .map(role -> role.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("/"));
        return garch.optionsWith("regressors", roles.size(), "regressors-in", words);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = garch.parameters();
        for (int n = 1; n <= roles.size(); n++) {
            boolean signed = roles.get(n - 1) == Role.MEAN;
            if (roles.get(n - 1) != Role.VARIANCE) {
                all.add(Parameter.named("b_" + n));
            }
            if (!signed) {
                all.add(Parameter.named("d_" + n).atLeast(0));
            }
            Parameter mean = Parameter.named("x_mean_" + n);
            Parameter phi = Parameter.named("x_phi_" + n).below(1).withDefault(0);
            all.add(signed ? mean : mean.above(0));
            all.add(signed ? phi.above(-1) : phi.atLeast(0));
            all.add(Parameter.named("x_sd_" + n).atLeast(0).withDefault(0));
        }
        return all;
    }

    /** Returns the place of each regressor's parameter of one kind, or {@link CoefficientIndex#ABSENT}. */
    int[] places(String stem) {
        List<String> names = ParameterValues.names(parameters());
        return IntStream.rangeClosed(1, roles.size())
                .map(n -> names.indexOf(stem + "_" + n))
                .toArray();
    }

    @Override
    public List<Spec.Observed> observes() {
        List<Spec.Observed> columns = new ArrayList<>(garch.observes());
        columns.addAll(Collections.nCopies(roles.size(), Spec.Observed.REGRESSOR));
        return List.copyOf(columns);
    }

    /** Refuses a sample in which a regressor of the variance is negative. */
    void checkSigns(double[][] columns) {
        for (int n = 0; n < roles.size(); n++) {
            for (int t = 0; t < columns[0].length && roles.get(n) != Role.MEAN; t++) {
                if (columns[n + 1][t] < 0) {
                    throw Regressor.negative("observation " + (t + 1) + " of regressor " + (n + 1), columns[n + 1][t]);
                }
            }
        }
    }

    @Override
    public RegressionDynamics at(double[] theta) {
        return new RegressionDynamics(this, theta);
    }

    @Override
    public Problem problem(double[][] columns) {
        checkSigns(columns);
        return new RegressionProblem(this, columns);
    }
}
