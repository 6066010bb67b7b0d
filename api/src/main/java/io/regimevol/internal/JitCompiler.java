package io.regimevol.internal;

import io.regimevol.kernel.memory.Jvm;

/** Shows the JVM's compiler to the live module, which cannot see the kernel. */
public final class JitCompiler {
    private JitCompiler() {}

    /** Returns a number that grows as compilations finish, or stays 0 if that is not known. */
    public static long progress() {
        return Jvm.compilerProgress();
    }
}
