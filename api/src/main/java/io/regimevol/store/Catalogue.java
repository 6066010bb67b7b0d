package io.regimevol.store;

import io.regimevol.Spec;
import io.regimevol.cva.Cva;
import io.regimevol.cva.CvaForm;
import io.regimevol.duration.Ddms;
import io.regimevol.duration.MsArch;
import io.regimevol.garch.CcGarch;
import io.regimevol.garch.Egarch;
import io.regimevol.garch.Ewma;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.garch.RsGarch;
import io.regimevol.internal.family.blend.AutoStructure;
import io.regimevol.internal.family.blend.BlendStructure;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import io.regimevol.multi.FactorMsm;
import io.regimevol.multi.MultiMsm;
import io.regimevol.realized.Armax;
import io.regimevol.realized.ArmaxForm;
import io.regimevol.realized.Har;
import io.regimevol.realized.SmArmax;
import java.util.List;
import java.util.function.Supplier;

/**
 * The models that files and the command line know, each by any one of its specs. A search makes them in turn, so that a
 * short command does not load every family.
 */
final class Catalogue {
    static final List<Supplier<Spec<?>>> MODELS = List.of(
            () -> Msm.spec(1),
            () -> BivariateMsm.spec(1),
            () -> MultiMsm.spec(1, 1),
            () -> FactorMsm.spec(2, 1, 1, FactorMsm.Arrivals.SIMULTANEOUS),
            () -> Ddms.spec(1),
            () -> MsArch.spec(1),
            () -> Armax.spec(ArmaxForm.defaults()),
            () -> SmArmax.spec(1),
            () -> Har.spec(true),
            () -> Garch.spec(GarchForm.defaults()),
            () -> RsGarch.spec(RsGarch.Variant.KLAASSEN),
            () -> CcGarch.spec(GarchForm.defaults()),
            () -> Egarch.spec(GarchForm.Mean.CONSTANT, GarchForm.Errors.NORMAL),
            () -> Ewma.spec(GarchForm.Errors.NORMAL),
            () -> Cva.spec(CvaForm.defaults()),
            () -> BlendStructure.spec(Models::spec, Msm.spec(1)),
            () -> AutoStructure.spec(Models::spec));

    private Catalogue() {}
}
