package io.regimevol.cli.samples;

import io.regimevol.BadInputException;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the sample files. */
@Command(
        name = "samples",
        description = "Write small simulated files to try the other commands on.",
        footer = {"%nExample:", "  regimevol samples", "  regimevol fit msm simulated-bars.csv"})
public final class SamplesCommand implements Subcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "DIR", description = "The folder. Default: the current one.")
    private Path folder = Path.of("");

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same files. Default: 1.")
    private long seed = 1;

    @Option(names = "--force", description = "Replace files of the same names that hold something else.")
    private boolean force;

    @Override
    public void run(Streams streams) throws IOException {
        SimulatedIndex index = new SimulatedIndex(Seeds.stream(seed, 0));
        List<SampleFile> files = List.of(
                index.bars(),
                index.realized(),
                SimulatedPair.file(Seeds.stream(seed, 1)),
                SimulatedQuotes.file(Seeds.stream(seed, 2)));
        try {
            Files.createDirectories(folder.toAbsolutePath());
        } catch (IOException e) {
            throw new BadInputException(folder + " is no folder, and cannot be made one: " + e, e);
        }
        // All are checked before any is written, so that a refusal changes nothing.
        Map<Path, byte[]> wanted = new LinkedHashMap<>();
        for (SampleFile file : files) {
            Path path = folder.resolve(file.name());
            byte[] bytes = file.bytes(seed);
            if (!holds(path, bytes)) {
                OutputFile.check("the sample", path, List.of());
                if (!force && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                    throw new BadInputException(
                            path + " exists and holds something else; name another folder, or add --force");
                }
                wanted.put(path, bytes);
            }
        }
        for (Map.Entry<Path, byte[]> file : wanted.entrySet()) {
            AtomicFiles.write(file.getKey(), file.getValue());
        }
        for (SampleFile file : files) {
            Path path = folder.resolve(file.name());
            Table.line(streams.out(), (wanted.containsKey(path) ? "wrote " : "kept ") + path + ": " + file.content());
        }
    }

    private static boolean holds(Path path, byte[] bytes) throws IOException {
        return Files.isRegularFile(path)
                && Files.size(path) == bytes.length
                && Arrays.equals(Files.readAllBytes(path), bytes);
    }
}
