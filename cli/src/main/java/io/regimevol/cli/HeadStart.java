package io.regimevol.cli;

import io.regimevol.internal.Workers;
import io.regimevol.kernel.lattice.GradientWarmUp;
import io.regimevol.store.Models;
import java.math.BigDecimal;
import java.util.List;

/**
 * Gives other cores the loading and compiling that a command will need, while this one parses the flags and reads the
 * file. It only glances at the arguments: a wrong guess wastes some work, and changes no result.
 */
final class HeadStart {
    private static final List<String> COMMANDS = List.of("fit", "filter", "forecast", "price");

    private HeadStart() {}

    static void begin(List<String> args) {
        if (args.size() < 3
                || !COMMANDS.contains(args.getFirst())
                || Runtime.getRuntime().availableProcessors() == 1) {
            return;
        }
        inBackground(() -> loadSlowClasses(args.getFirst().equals("fit") ? args.get(1) : "msm"));
        int flag = args.indexOf("-k");
        String k = flag < 0 || flag + 1 == args.size() ? "8" : args.get(flag + 1);
        // Compiling is most of a fit at these sizes.
        if (args.subList(0, 2).equals(List.of("fit", "msm"))
                && List.of("5", "6", "7", "8", "9", "10").contains(k)) {
            inBackground(() -> GradientWarmUp.run(Integer.parseInt(k), 0));
            inBackground(() -> GradientWarmUp.run(Integer.parseInt(k), 1));
        }
    }

    /** None of these chooses the kernel's back end, which the command may yet do. */
    private static void loadSlowClasses(String model) {
        var _ = BigDecimal.ONE.toString() + String.format("%.1f", 1.0) + Models.summary(model);
    }

    /** A failure is dropped, as the command itself will meet it and say why. */
    private static void inBackground(Runnable work) {
        var _ = Workers.start(() -> {
            work.run();
            return true;
        });
    }
}
