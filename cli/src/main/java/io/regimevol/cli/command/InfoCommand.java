package io.regimevol.cli.command;

import io.regimevol.BackendInfo;
import io.regimevol.cli.output.Streams;
import io.regimevol.internal.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows what this JVM computes with. */
@Command(
        name = "info",
        description = "Show the JDK, the back end and its vector width.",
        footer = "%nExample:%n  regimevol info --json")
public final class InfoCommand implements Subcommand {
    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public void run(Streams streams) {
        BackendInfo backend = BackendInfo.current();
        String version = InfoCommand.class.getPackage().getImplementationVersion();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("version", Objects.requireNonNullElse(version, "(unpackaged)"));
        facts.put("jdk", Runtime.version() + " (" + System.getProperty("java.vendor") + ")");
        facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        facts.put("processors", Runtime.getRuntime().availableProcessors());
        facts.put("backend", backend.name());
        facts.put("lanes", backend.lanes());
        facts.put("reason", backend.reason());
        if (json) {
            Json.print(streams.out(), facts);
        } else {
            facts.forEach((name, value) -> streams.out().printf("%-11s %s\n", name, value));
        }
    }
}
