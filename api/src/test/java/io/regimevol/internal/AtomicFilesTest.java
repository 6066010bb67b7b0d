package io.regimevol.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicFilesTest {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @TempDir
    Path folder;

    @Test
    void syncsTheFileAndThenItsFolder() throws IOException {
        Path events = folder.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            AtomicFiles.write(folder.resolve("a"), NEW);
            recording.dump(events);
        }
        assertThat(RecordingFile.readAllEvents(events).stream()
                        .map(event -> Path.of(event.getString("path")))
                        .filter(path -> path.startsWith(folder)))
                .satisfiesExactly(
                        file -> assertThat(file.toString()).endsWith(".tmp"),
                        synced -> assertThat(synced).isEqualTo(folder));
    }

    @Test
    void keepsThePermissionsEvenOfAReadOnlyFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
        AtomicFiles.write(file, NEW);
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("r--r-----");
    }

    @Test
    void keepsTheOwnerAndTheGroup() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root can give a file away");
        Files.setAttribute(file, "unix:uid", 4321);
        Files.setAttribute(file, "unix:gid", 8765);
        AtomicFiles.write(file, NEW);
        assertThat(Files.readAttributes(file, "unix:uid,gid"))
                .containsEntry("uid", 4321)
                .containsEntry("gid", 8765);
    }

    @Test
    void writesThroughAChainOfLinksWhetherOrNotItsEndExists() throws IOException {
        Path store = Files.createDirectory(folder.resolve("store"));
        Path inner = Files.createSymbolicLink(store.resolve("latest"), Path.of("monday"));
        Path outer = Files.createSymbolicLink(folder.resolve("current"), Path.of("store/latest"));
        for (String content : new String[] {"created", "replaced"}) {
            AtomicFiles.write(outer, content.getBytes(UTF_8));
            assertThat(store.resolve("monday")).hasContent(content);
            assertThat(inner).isSymbolicLink();
            assertThat(outer).isSymbolicLink();
        }
    }

    @Test
    void refusesALinkThatLeadsNowhereAndLeavesIt() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        Path lost = Files.createSymbolicLink(folder.resolve("lost"), Path.of("absent/a"));
        assertThatThrownBy(() -> AtomicFiles.write(loop, NEW)).hasMessageContaining("form a loop");
        assertThatThrownBy(() -> AtomicFiles.write(lost, NEW)).hasMessageContaining("folder does not exist");
        assertThat(loop).isSymbolicLink();
        assertThat(lost).isSymbolicLink();
    }

    @Test
    void anInterruptBeforeOrDuringTheWriteIsKeptAndStopsNothing() throws IOException {
        boolean keptBefore;
        boolean keptDuring;
        try {
            Thread.currentThread().interrupt();
            AtomicFiles.write(folder.resolve("before"), NEW);
            keptBefore = Thread.interrupted();
            AtomicFiles.write(folder.resolve("during"), out -> {
                out.write(new byte[100_000]);
                Thread.currentThread().interrupt();
                out.write(new byte[100_000]);
            });
        } finally {
            keptDuring = Thread.interrupted();
        }
        assertThat(keptBefore).isTrue();
        assertThat(keptDuring).isTrue();
        assertThat(folder.resolve("before")).hasContent("new");
        assertThat(folder.resolve("during")).hasSize(200_000);
    }

    @Test
    void aFailedWriteLeavesTheOldContentAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");
        assertThatThrownBy(() -> AtomicFiles.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("the disk is full");
                }))
                .hasMessage("the disk is full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a");
    }
}
