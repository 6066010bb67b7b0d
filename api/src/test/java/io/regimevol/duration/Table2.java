package io.regimevol.duration;

import static io.regimevol.duration.DurationChecks.model;

/** The estimates that Maheu and McCurdy (2000) print. */
final class Table2 {
    static final Ddms DDMS_MARK =
            model(Ddms.spec(25), -0.054, 0.061, 1.133, 1.088, -0.012, 0.02, 0.728, 2.181, 0.118, -0.004);
    static final Ddms DDMS_POUND =
            model(Ddms.spec(25), -0.004, 0.033, 1.573, 1.114, -0.023, -0.036, 0.958, 0.43, 0.135, 0.107);
    static final MsArch ARCH_MARK =
            model(MsArch.spec(3), -0.058, 0.055, 1.705, 0.367, 0.039, 0.096, 0.152, 5.662, 3.819);
    static final MsArch ARCH_POUND =
            model(MsArch.spec(3), -0.004, 0.066, 1.642, 0.002, 0.112, 0.101, 0.206, 1.598, 0.036);

    private Table2() {}
}
