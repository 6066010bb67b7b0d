package io.regimevol.garch;

import io.regimevol.internal.law.Law;
import io.regimevol.internal.law.NormalMixture;
import io.regimevol.internal.law.StudentMixture;
import org.jspecify.annotations.Nullable;

/** A mixture of the model's errors around one mean, normal or Student's, that is refilled in place. */
final class ErrorLaw {
    private final NormalMixture normal;
    private final @Nullable StudentMixture student;
    private double mean;

    ErrorLaw(Recursion recursion) {
        normal = new NormalMixture(recursion.layout.regimes);
        student = recursion.student ? new StudentMixture(recursion.layout.regimes, recursion.nu) : null;
    }

    void clear(double mean) {
        this.mean = mean;
        if (student != null) {
            student.clear(mean);
        } else {
            normal.clear();
        }
    }

    void add(double weight, double variance) {
        if (student != null) {
            student.add(weight, Math.sqrt(variance));
        } else {
            normal.add(weight, mean, Math.sqrt(variance));
        }
    }

    Law law() {
        return student != null ? student : normal;
    }
}
