package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Options;
import io.regimevol.kernel.bank.Bank;
import io.regimevol.kernel.bank.FlipBank;
import io.regimevol.kernel.lattice.Lattice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The structure of {@code msm} and {@code bmsm}. Their parameters are every m0, every sigma, b, gamma, then for several
 * series rho, lambda and rho_m, then the one that a single frequency has of its own, and last those of the extensions.
 *
 * @param own which parameter one frequency has of its own (section 5.4), or "none"
 * @param ownFrequency that frequency, from 1, the slowest, to k
 */
public record CascadeStructure(int series, int k, String own, int ownFrequency, Extensions extensions)
        implements LikelihoodStructure {
    public static final Family SINGLE = new Family(
            "msm",
            "Markov-switching multifractal of one series; k from 1 to 20, by default 8",
            List.of("k", "dist", "leverage", "observe", "tick", "drift", "own", "frequency"),
            options -> parse(options, 1));
    public static final Family PAIR = new Family(
            "bmsm",
            "Markov-switching multifractal of a pair; k from 1 to 12, by default 5",
            List.of("k", "dist", "own", "frequency"),
            options -> parse(options, 2));

    static final String NONE = "none";
    static final int MOST_SINGLE = 20;
    static final int MOST_PAIRED = 12;

    public CascadeStructure {
        if (own.equals(NONE) != (ownFrequency == 0)) {
            throw new BadInputException("the options own and frequency go together");
        }
    }

    /** Returns the paper's model of any number of series. */
    static CascadeStructure plain(int series, int k) {
        return new CascadeStructure(series, k, NONE, 0, Extensions.NONE);
    }

    private static CascadeStructure parse(Options options, int series) {
        int k = options.integer("k", series == 1 ? 8 : 5);
        String own = options.text("own", NONE);
        int ownFrequency = options.integer("frequency", 0);
        int most = series == 1 ? MOST_SINGLE : MOST_PAIRED;
        if (k > most) {
            throw new BadInputException("k = " + k + " is beyond the exact filter's limit of " + most + ": its "
                    + (2 * series) + "^" + k + " states need " + memory((long) series * k + 3)
                    + " of memory for each copy. The particle filter of multi-msm has no such limit");
        }
        Checks.range("k", k, 1, most);
        if (!own.equals(NONE)) {
            List<String> choices = List.of("gamma", series == 1 ? "m0" : "lambda");
            if (!choices.contains(own)) {
                throw new BadInputException("option own must be " + String.join(" or ", choices) + ", not " + own);
            }
            Checks.range("k, for a frequency with its own " + own + ",", k, 2, most);
            Checks.range("the frequency with its own " + own, ownFrequency, 1, k);
        }
        return new CascadeStructure(series, k, own, ownFrequency, Extensions.parse(options, series));
    }

    private static String memory(long bytesLog2) {
        List<String> units = List.of("MB", "GB", "TB");
        long unit = bytesLog2 / 10 - 2;
        return unit < units.size()
                ? String.format(Locale.ROOT, "%d %s", 1 << (bytesLog2 % 10), units.get((int) unit))
                : "2^" + bytesLog2 + " bytes";
    }

    @Override
    public Family family() {
        return series == 1 ? SINGLE : PAIR;
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> options =
                hasOwn() ? Options.of("k", k, "own", own, "frequency", ownFrequency) : Options.of("k", k);
        options.putAll(extensions.options());
        return options;
    }

    /** Returns the structure with some options changed. */
    CascadeStructure with(Object... namesAndValues) {
        return parse(new Options(optionsWith(namesAndValues)), series);
    }

    /** Returns the structures that this one nests, one restriction at a time. */
    List<CascadeStructure> restrictions() {
        List<CascadeStructure> nested = new ArrayList<>();
        if (hasOwn()) {
            nested.add(with("own", NONE, "frequency", 0));
        }
        if (extensions.shocks().simpler() != null) {
            nested.add(with("dist", extensions.shocks().simpler()));
        }
        if (extensions.leverage()) {
            nested.add(with("leverage", false));
        }
        return nested;
    }

    private Parameterisation parameterisation() {
        return new MultiParameterisation(series, k, true);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> parameters = parameterisation().parameters();
        Parameter added = Parameter.named("own_" + own);
        if (hasOwn()) {
            parameters.add(
                    own.equals("m0")
                            ? added.atLeast(1).below(2)
                            : own.equals("gamma")
                                    ? added.above(0).below(1)
                                    : added.atLeast(0).atMost(1));
        }
        parameters.addAll(extensions.parameters());
        return parameters;
    }

    @Override
    public List<String> stateNames() {
        return parameterisation().stateNames();
    }

    @Override
    public List<Spec.Observed> observes() {
        return series == 1 ? extensions.observe().columns() : Collections.nCopies(series, Spec.Observed.RETURN);
    }

    @Override
    public Dynamics at(double[] theta) {
        Cascade cascade = new Cascade(this, theta);
        if (!cascade.representable()) {
            throw new BadInputException(
                    "sigma, m0 and k give a state whose standard deviation is outside 1e-40 to 1e40");
        }
        return cascade;
    }

    /** With several series this takes them as independent, which is where the search for a pair begins. */
    @Override
    public Problem problem(double[][] columns) {
        return new MultifractalProblem(this, columns);
    }

    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        if (options.particles() > 0) {
            return new ManyAssetEstimator<>(spec, withParticles(), options, options.particles(), columns).fit();
        }
        if (series > 1) {
            return PairEstimator.fit(spec, this, options, columns);
        }
        Checks.sample(spec, columns);
        ExtendedFilter.checkMeasures(extensions, columns);
        if (extensions.hasMeasure() && !extensions.shocks().isNormal()) {
            return ErrorShapeProblem.fit(spec, this, options, columns);
        }
        if (extensions.tick() != Extensions.Tick.AUTO || !spec.name().equals(SINGLE.name())) {
            return LikelihoodStructure.super.fit(spec, options, columns);
        }
        return PriceTick.fit(
                columns[columns.length - 1],
                options,
                how -> LikelihoodStructure.super.fit(spec, how, columns),
                how -> spec.with(with("tick", true)).fit(how, columns));
    }

    /** Returns this model as a particle filter takes it. */
    Parameterisation withParticles() {
        if (hasOwn() || !extensions.isPaper()) {
            throw new BadInputException(family().name()
                    + " takes no particles when a frequency has its own parameter, or with options beyond the paper's");
        }
        return parameterisation();
    }

    @Override
    public Optional<Bank> inLanes(List<double[]> thetas) {
        if (!equals(plain(1, k)) || k > FlipBank.MOST_FREQUENCIES) {
            return Optional.empty();
        }
        List<Cascade> cascades =
                thetas.stream().map(theta -> new Cascade(this, theta)).toList();
        if (!cascades.stream().allMatch(cascade -> FlipBank.suits(cascade.transition(), cascade.levelTerms()))) {
            return Optional.empty();
        }
        FlipBank bank = new FlipBank(thetas.size(), k);
        double[] uniform = Vectors.filled((1 << k) + 1, 1);
        uniform[uniform.length - 1] = uniform.length - 1;
        double[] factors = new double[2 * k];
        for (int lane = 0; lane < bank.capacity(); lane++) {
            Cascade cascade = cascades.get(lane % thetas.size());
            cascade.momentFactors(0, 1, factors);
            bank.define(lane, cascade.transition(), cascade.levelTerms(), factors, cascade.sigma(0) * cascade.sigma(0));
            bank.setState(lane, uniform);
        }
        return Optional.of(bank);
    }

    public Lattice lattice() {
        return series == 1 ? Lattice.single(k, own.equals("m0")) : Lattice.pair(k);
    }

    /** Returns the structure of one of the series taken alone. */
    CascadeStructure marginal() {
        return series == 1 || own.equals("gamma")
                ? new CascadeStructure(1, k, own, ownFrequency, extensions)
                : new CascadeStructure(1, k, NONE, 0, extensions);
    }

    /** Returns the frequency, from 0, at a place in the lattice. One with its own m0 changes places with the last. */
    public int frequencyAt(int place) {
        if (!own.equals("m0")) {
            return place;
        }
        return place == k - 1 ? ownFrequency - 1 : place == ownFrequency - 1 ? k - 1 : place;
    }

    /** Returns the index of a parameter as it applies at a place in the lattice: the usual one, or that place's own. */
    int indexAt(int place, String kind, int usual) {
        return own.equals(kind) && frequencyAt(place) == ownFrequency - 1 ? ownIndex() : usual;
    }

    boolean hasOwn() {
        return ownFrequency > 0;
    }

    int sigma(int s) {
        return series + s;
    }

    int b() {
        return 2 * series;
    }

    int gamma() {
        return 2 * series + 1;
    }

    int rho() {
        return 2 * series + 2;
    }

    int lambda() {
        return 2 * series + 3;
    }

    int rhoM() {
        return 2 * series + 4;
    }

    int ownIndex() {
        return series == 1 ? 4 : 2 * series + 5;
    }

    int size() {
        return paperSize() + extensions.size();
    }

    /** Returns the number of parameters before those of the extensions. */
    int paperSize() {
        return ownIndex() + (hasOwn() ? 1 : 0);
    }
}
