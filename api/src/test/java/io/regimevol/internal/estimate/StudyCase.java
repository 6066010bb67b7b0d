package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.garch.RsGarch;
import io.regimevol.internal.Seeds;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import io.regimevol.testing.RealData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** One model and sample of the {@link ModeStudy}, drawn from its number. An even number is simulated, an odd one real. */
final class StudyCase {
    /** The search was tuned on numbers below this. Those from it on use other seeds, and other years or currencies. */
    static final int FIRST_HELD_OUT = 1000;

    private static final List<String> CURRENCIES = List.of("DEM", "JPY", "GBP", "CAD", "CHF");

    final Spec<?> spec;
    final double[][] columns;
    private final RandomGenerator random;

    StudyCase(String family, int number) {
        random = Seeds.stream(family.hashCode(), number);
        spec = drawSpec(family);
        int periods = family.equals("long-msm")
                ? random.nextInt(4001, 5400)
                : (int) logUniform(500, family.equals("bmsm") ? 1500 : 3000);
        columns = number % 2 == 0 ? simulated(periods) : real(periods, number >= FIRST_HELD_OUT);
        // One sample in eight has a jump of 10 to 40 deviations, as from a split.
        if (random.nextInt(8) == 0) {
            columns[0][random.nextInt(periods)] = -logUniform(10, 40) * Samples.scale(columns[0]);
        }
    }

    private Spec<?> drawSpec(String family) {
        GarchForm form = GarchForm.defaults()
                .withErrors(List.of(GarchForm.Errors.values()).get(random.nextInt(2)));
        return switch (family) {
            case "msm" -> Msm.spec(random.nextInt(3, 9));
            case "long-msm" -> Msm.spec(random.nextInt(6, 9));
            case "bmsm" -> BivariateMsm.spec(random.nextInt(2, 5));
            case "garch" -> Garch.spec(form.withLeverage(random.nextInt(4) == 0));
            case "rs-garch" -> RsGarch.spec(List.of(RsGarch.Variant.values()).get(random.nextInt(3)), 2, form);
            default -> throw new IllegalArgumentException("the families are msm, long-msm, bmsm, garch and rs-garch");
        };
    }

    /** Draws from a multifractal model or a GARCH with fat tails, whatever the model that is fitted. */
    private double[][] simulated(int periods) {
        Map<String, Double> pair = new HashMap<>(Map.of("sigma_1", 1.0, "sigma_2", 1.0));
        pair.put("m0_1", random.nextDouble(1.2, 1.65));
        pair.put("m0_2", random.nextDouble(1.2, 1.65));
        pair.put("b", logUniform(2, 10));
        pair.put("gamma", random.nextDouble(0.05, 0.98));
        pair.put("rho", random.nextDouble(-0.3, 0.8));
        pair.put("lambda", random.nextDouble());
        double persistence = 1 - logUniform(0.005, 0.3);
        double alpha = random.nextDouble(0.03, 0.15);
        Model truth = spec.assets() == 2 || random.nextBoolean()
                ? BivariateMsm.spec(random.nextInt(3, 8)).model(pair)
                : Garch.spec(GarchForm.defaults().withErrors(GarchForm.Errors.T))
                        .model(Map.of(
                                "mu",
                                0.02,
                                "omega",
                                1 - persistence,
                                "alpha1",
                                alpha,
                                "beta1",
                                persistence - alpha,
                                "nu",
                                logUniform(4, 30)));
        return Arrays.copyOf(truth.simulate(periods, random.nextLong()), spec.assets());
    }

    /** Tuning took the first three currencies to 2003; the rest are held out. */
    private double[][] real(int periods, boolean heldOut) {
        int first = random.nextInt(heldOut ? 5 : 3);
        boolean late = heldOut && (first < 3 || spec.assets() == 2 || random.nextBoolean());
        double[][] sample = new double[spec.assets()][];
        double where = random.nextDouble();
        for (int asset = 0; asset < sample.length; asset++) {
            String currency = CURRENCIES.get((first + asset) % (heldOut ? 5 : 3));
            double[] all = RealData.returns(
                    "fx-daily.csv", currency, late ? "2003-10-31" : "1973-06-01", late ? "2025-06-30" : "2003-10-30");
            int from = (int) (where * (all.length - periods));
            sample[asset] = Arrays.copyOfRange(all, from, from + periods);
        }
        return sample;
    }

    /** Draws an admissible model from a wide box, knowing only the sample's scale. */
    Model randomStart() {
        while (true) {
            Map<String, Double> values = new HashMap<>();
            for (Parameter parameter : spec.parameters()) {
                if (parameter.defaultValue().isEmpty()) {
                    values.put(parameter.name(), draw(parameter.name()));
                }
            }
            try {
                return spec.model(values);
            } catch (BadInputException inadmissible) {
                // The box is wider than the admissible region, so draw again.
            }
        }
    }

    private double draw(String name) {
        double scale = Samples.scale(columns[name.equals("sigma_2") ? 1 : 0]);
        return switch (name.replaceAll("_.*", "")) {
            case "m0" -> random.nextDouble(1.1, 1.8);
            case "sigma" -> scale * logUniform(0.4, 2.5);
            case "b" -> logUniform(1.3, 50);
            case "gamma" -> -Math.expm1(-logUniform(0.01, 5));
            case "rho" -> random.nextDouble(-0.5, 0.9);
            case "lambda" -> random.nextDouble();
            case "mu" -> scale * random.nextDouble(-0.1, 0.1);
            case "omega" -> scale * scale * logUniform(0.002, 2);
            case "alpha1" -> logUniform(0.005, 0.9);
            case "gamma1" -> random.nextDouble(-0.1, 0.2);
            case "beta1" -> 1 - logUniform(0.01, 1);
            case "p" -> logUniform(0.002, 0.9);
            case "nu" -> logUniform(3, 30);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private double logUniform(double from, double to) {
        return from * Math.pow(to / from, random.nextDouble());
    }
}
