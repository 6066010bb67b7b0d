package io.regimevol.jvm;

import static io.regimevol.testing.FreshJvm.VECTOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.BackendInfo;
import io.regimevol.testing.FreshJvm;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector back end is chosen only where it is the faster. */
@Tag("studies")
class BackendChoiceTest {
    private static final String NO_MANAGEMENT = "--limit-modules=java.base,jdk.incubator.vector";

    static final class Report {
        public static void main(String[] args) {
            System.out.println(BackendInfo.current().name() + " because "
                    + BackendInfo.current().reason());
        }
    }

    private static String under(String flags) {
        List<String> all = new ArrayList<>(List.of(flags.split(" ", -1)));
        all.add(VECTOR);
        return FreshJvm.run(all, Report.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-XX:TieredStopAtLevel=0",
                "-XX:TieredStopAtLevel=1",
                "-XX:TieredStopAtLevel=3",
                "-Xint",
                "-XX:-UseCompiler"
            })
    void notWithoutC2(String flags) {
        assertThat(under(flags)).contains("scalar because this JVM does not run the C2 compiler");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:-UseFMA", "-XX:-UseFMA " + NO_MANAGEMENT})
    void notWithoutFusedMultiplyAdd(String flags) {
        assertThat(under(flags)).contains("scalar because fused multiply-add is not available");
    }

    @ParameterizedTest
    @ValueSource(strings = {NO_MANAGEMENT, "-XX:-TieredCompilation"})
    void butOtherwise(String flags) {
        assertThat(under(flags)).contains(BackendInfo.current().name() + " because");
    }
}
