import org.jspecify.annotations.NullMarked;

/** Regime-switching volatility models: fitting, filtering, forecasts, risk and evaluation. */
@NullMarked
module io.regimevol {
    requires com.fasterxml.jackson.core;
    requires hipparchus.core;
    requires hipparchus.stat;
    requires io.regimevol.kernel;
    requires static org.jspecify;

    exports io.regimevol;
    exports io.regimevol.msm;
    exports io.regimevol.store;
}
