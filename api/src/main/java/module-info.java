import org.jspecify.annotations.NullMarked;

/** Regime-switching volatility models: fitting, filtering, forecasts, risk and evaluation. */
@NullMarked
@SuppressWarnings("module") // the module it exports to is compiled later
module io.regimevol {
    requires com.fasterxml.jackson.core;
    requires hipparchus.core;
    requires hipparchus.stat;
    requires io.regimevol.kernel;
    requires static org.jspecify;

    exports io.regimevol;
    exports io.regimevol.backtest;
    exports io.regimevol.bank;
    exports io.regimevol.calibrate;
    exports io.regimevol.cva;
    exports io.regimevol.duration;
    exports io.regimevol.garch;
    exports io.regimevol.msm;
    exports io.regimevol.multi;
    exports io.regimevol.pricing;
    exports io.regimevol.realized;
    exports io.regimevol.risk;
    exports io.regimevol.sampling;
    exports io.regimevol.stats;
    exports io.regimevol.store;
    exports io.regimevol.internal to
            io.regimevol.live;
}
