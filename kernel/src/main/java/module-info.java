import org.jspecify.annotations.NullMarked;

/** Off-heap state and SIMD loops. Private to the library: nothing here is a public interface. */
@NullMarked
@SuppressWarnings("module") // the module it exports to is compiled later
module io.regimevol.kernel {
    requires static java.management;
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires static org.jspecify;

    exports io.regimevol.kernel.bank to
            io.regimevol;
    exports io.regimevol.kernel.duration to
            io.regimevol;
    exports io.regimevol.kernel.lattice to
            io.regimevol;
    exports io.regimevol.kernel.math to
            io.regimevol;
    exports io.regimevol.kernel.memory to
            io.regimevol;
    exports io.regimevol.kernel.particle to
            io.regimevol;
}
