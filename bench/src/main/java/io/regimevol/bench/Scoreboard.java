package io.regimevol.bench;

/** Prints the guard's rows, and counts those that hold. */
final class Scoreboard {
    private int passed;
    private int failed;

    Scoreboard() {
        System.out.printf("%-46s %16s %16s %8s %8s%n", "medians", "measured, ns", "against, ns", "ratio", "limit");
    }

    void hold(String name, Paired times, double limit) {
        verdict(
                String.format(
                        "%-46s %,16.1f %,16.1f %8.2f %8.2f",
                        name, times.nanos(), times.againstNanos(), times.ratio(), limit),
                times.ratio() <= limit);
    }

    /** Prints a ratio that has no limit. */
    void show(String name, Paired times) {
        System.out.printf("%-46s %,16.1f %,16.1f %8.2f%n", name, times.nanos(), times.againstNanos(), times.ratio());
    }

    void verdict(String line, boolean holds) {
        System.out.printf("%-98s %s%n", line, holds ? "ok" : "FAILS");
        passed += holds ? 1 : 0;
        failed += holds ? 0 : 1;
    }

    /** Prints the totals, and returns the exit code. */
    int finish() {
        System.out.printf("%d passed, %d failed%n", passed, failed);
        return failed == 0 ? 0 : 1;
    }
}
