package example;

import io.regimevol.BackendInfo;
import io.regimevol.Fit;
import io.regimevol.UnivariateModel;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import java.nio.file.Path;
import java.util.Locale;

/** Fits two models, passes one through a file, and filters with it. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) {
        double[] returns = Msm.of(5, 1.5, 0.6, 3, 0.5).simulate(1000, 1)[0];
        Fit<Msm> fit = Msm.spec(5).fit(returns);
        Garch garch = Garch.spec(GarchForm.defaults()).fit(returns).model();
        Path file = Path.of("target", "model.json");
        ModelFile.write(fit.model(), file);

        var model = (UnivariateModel) ModelFile.read(file);
        try (var filter = model.newFilter()) {
            for (double value : returns) {
                filter.update(value);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s m0 %.4f, beta1 %.4f, ten-day variance %.4f, value at risk %.4f%n",
                    BackendInfo.current().name(),
                    fit.model().parameters().get("m0"),
                    garch.parameters().get("beta1"),
                    filter.cumulativeVariance(10),
                    filter.valueAtRisk(0.99));
        }
    }
}
