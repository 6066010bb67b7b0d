package io.regimevol.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @Test
    @Tag("studies")
    void theEmbeddingExampleCompilesAndPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
        String page =
                Files.readString(Path.of("../native-free-docs/embedding.md")).replace("\r", "");
        Files.writeString(folder.resolve("Desk.java"), block(page, "java"));
        Files.writeString(folder.resolve("minute.json"), block(page, "json"));
        Path errors = folder.resolve("errors");
        Process desk = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "--add-modules=jdk.incubator.vector",
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=en",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "Desk.java")
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String printed = new String(desk.getInputStream().readAllBytes(), UTF_8);
        assertThat(desk.waitFor()).as(Files.readString(errors)).isZero();
        assertThat(printed).isEqualToNormalizingNewlines(block(page, "text"));
    }

    private static String block(String page, String language) {
        int start = page.indexOf("```" + language + "\n") + language.length() + 4;
        return page.substring(start, page.indexOf("```", start));
    }
}
