package io.regimevol.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.kernel.memory.VectorLanes;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeInstruction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds all vector code to the rules stated in {@link VectorLanes}, which no result would show to be broken. */
class VectorRulesTest {
    private static final int LARGEST_INLINED_METHOD = 325;
    private static final int MOST_ACCESSES = 33;
    private static final List<String> TOO_LONG_FOR_SLICES =
            List.of("VectorSingleMarginals.class sum", "VectorNextLevels.class write");

    @Test
    void vectorsStayInsideMethodsTooLargeToInline() throws IOException {
        List<String> checked = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("target/classes/io/regimevol/kernel"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                ClassModel type = ClassFile.of().parse(file);
                for (MethodModel method : type.methods()) {
                    String name = file.getFileName() + " " + method.methodName().stringValue();
                    List<String> calls = calls(method, "jdk/incubator/vector/\\w*Vector");
                    if (method.methodType().stringValue().matches(".*(Double|Long|Int|Float)Vector.*")) {
                        faults.add(name + " passes a vector");
                    }
                    if (calls.isEmpty() || name.endsWith("<clinit>")) {
                        continue;
                    }
                    checked.add(name);
                    long accesses = calls.stream()
                            .filter(call -> call.endsWith("MemorySegment"))
                            .count();
                    if (accesses > MOST_ACCESSES) {
                        faults.add(name + " has " + accesses + " loads and stores");
                    }
                    if (accesses > 0
                            && calls(method, "java/lang/foreign/MemorySegment").stream()
                                    .noneMatch("isNative"::equals)) {
                        faults.add(name + " does not call isNative");
                    }
                    if (TOO_LONG_FOR_SLICES.contains(name)
                            && calls(method, "java/lang/foreign/MemorySegment").contains("asSlice")) {
                        faults.add(name + " takes a slice");
                    }
                    int length = ((CodeAttribute) method.code().orElseThrow()).codeLength();
                    if (length <= LARGEST_INLINED_METHOD) {
                        faults.add(name + " has only " + length + " bytes");
                    }
                }
            }
        }
        assertThat(checked).contains("VectorSingleLoops.class finishLanes").containsAll(TOO_LONG_FOR_SLICES);
        assertThat(faults).isEmpty();
    }

    private static List<String> calls(MethodModel method, String owner) {
        return method.code().stream()
                .flatMap(code -> code.elementStream())
                .filter(element -> element instanceof InvokeInstruction call
                        && call.owner().asInternalName().matches(owner))
                .map(element -> ((InvokeInstruction) element).name().stringValue())
                .toList();
    }
}
