package io.regimevol.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Interns the tick path's string constants ahead of time. HotSpot does so when a class first has a method ready for C2, on
 * the thread that called it. For a method that is seldom called, that would be one allocation on some later tick.
 */
public final class StringConstants {
    private static final String OURS = "io/regimevol/";

    /** Other classes that ticks run without naming them. Any that is absent is passed over. */
    private static final List<String> UNNAMED = List.of(
            "java/lang/FdLibm",
            "java/lang/StrictMath",
            "java/lang/Thread",
            "java/lang/invoke/VarHandle",
            "java/lang/invoke/VarHandleByteArrayAsLongs$ByteBufferHandle",
            "java/lang/invoke/VarHandleGuards",
            "java/lang/invoke/VarHandleSegmentAsDoubles",
            "java/lang/invoke/VarHandleSegmentAsLongs",
            "java/nio/Buffer",
            "java/nio/DirectByteBuffer",
            "java/util/concurrent/atomic/AtomicReferenceFieldUpdater$AtomicReferenceFieldUpdaterImpl",
            "java/util/concurrent/locks/LockSupport",
            "jdk/internal/foreign/AbstractMemorySegmentImpl",
            "jdk/internal/foreign/MemorySessionImpl",
            "jdk/internal/foreign/NativeMemorySegmentImpl",
            "jdk/internal/foreign/SegmentBulkOperations",
            "jdk/internal/foreign/Utils",
            "jdk/internal/misc/ScopedMemoryAccess",
            "jdk/internal/util/Preconditions",
            "org/agrona/AbstractMutableDirectBuffer",
            "sun/management/ThreadImpl");

    private static final Set<String> VISITED = new HashSet<>();

    /** The JVM's own table holds them only weakly. */
    private static final List<String> KEPT = new ArrayList<>();

    private StringConstants() {}

    /** Takes a class, all of ours that it refers to at any remove, and the others that those refer to. */
    public static synchronized void internFrom(Class<?> root) {
        internAbstractMethodErrors(root);
        Deque<String> names = new ArrayDeque<>(List.of(root.getName().replace('.', '/')));
        names.addAll(UNNAMED);
        while (!names.isEmpty()) {
            String name = names.pop();
            if (VISITED.add(name)) {
                read(root.getClassLoader(), name, names);
            }
        }
    }

    /** HotSpot adds a string of its own to a type for each abstract method that it inherits beside default ones. */
    private static void internAbstractMethodErrors(Class<?> type) {
        String name = type.getName().replace('.', '/');
        if (!name.startsWith(OURS) || !VISITED.add(name + " abstract")) {
            return;
        }
        for (Method method : type.getMethods()) {
            if (Modifier.isAbstract(method.getModifiers())) {
                String descriptor = MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                        .descriptorString();
                KEPT.add(("Method " + name + "." + method.getName() + descriptor + " is abstract").intern());
            }
        }
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .forEach(StringConstants::internAbstractMethodErrors);
    }

    private static void read(ClassLoader loader, String name, Deque<String> referred) {
        try (InputStream bytes = loader.getResourceAsStream(name + ".class")) {
            if (bytes == null) {
                return;
            }
            for (PoolEntry entry : ClassFile.of().parse(bytes.readAllBytes()).constantPool()) {
                if (entry instanceof StringEntry string) {
                    KEPT.add(string.stringValue().intern());
                } else if (entry instanceof ClassEntry type && name.startsWith(OURS)) {
                    referred.add(type.asInternalName());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the class " + name, e);
        }
    }
}
