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
    private static final int LARGEST_INLINED_BY_C1 = 35;
    private static final int MOST_ACCESSES = 33;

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
                            .filter(call -> call.contains("MemorySegment("))
                            .count();
                    if (accesses > MOST_ACCESSES) {
                        faults.add(name + " has " + accesses + " loads and stores");
                    }
                    List<String> segmentCalls = calls(method, "java/lang/foreign/MemorySegment");
                    if (accesses > 0 && !segmentCalls.contains("isNative()")) {
                        faults.add(name + " does not call isNative");
                    }
                    if (segmentCalls.stream().anyMatch(call -> call.matches("asSlice\\((?!JJ\\)).*"))) {
                        faults.add(name + " slices by more than an offset and a size");
                    }
                    int length = ((CodeAttribute) method.code().orElseThrow()).codeLength();
                    if (length <= LARGEST_INLINED_METHOD) {
                        faults.add(name + " has only " + length + " bytes");
                    }
                }
            }
        }
        assertThat(checked).contains("VectorSingleLoops.class finish");
        assertThat(faults).isEmpty();
    }

    @Test
    void slicesAreExercisedInAMethodThatCountsItsOwnCalls() throws IOException {
        ClassModel slices = ClassFile.of().parse(Path.of("target/classes/io/regimevol/kernel/memory/Slices.class"));
        assertThat(slices.methods())
                .filteredOn(method ->
                        calls(method, "java/lang/foreign/MemorySegment").contains("asSlice(JJ)"))
                .singleElement()
                .extracting(method -> ((CodeAttribute) method.code().orElseThrow()).codeLength())
                .matches(length -> length > LARGEST_INLINED_BY_C1);
    }

    /** Returns each call's name and parameter types. */
    private static List<String> calls(MethodModel method, String owner) {
        return method.code().stream()
                .flatMap(code -> code.elementStream())
                .filter(element -> element instanceof InvokeInstruction call
                        && call.owner().asInternalName().matches(owner))
                .map(InvokeInstruction.class::cast)
                .map(call ->
                        call.name().stringValue() + call.type().stringValue().replaceAll("\\).*", ")"))
                .toList();
    }
}
