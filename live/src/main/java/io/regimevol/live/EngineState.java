package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Envelope;
import io.regimevol.internal.SmallFiles;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An engine's state file: each model's name, instruments and {@link QuoteFilter#state()}. */
final class EngineState {
    private static final Envelope FILE = new Envelope("RVOLLIVE", 1, "engine state");
    private static final int MAX_MEGABYTES = 1024;

    private EngineState() {}

    static void write(List<ModelChannel> channels, List<byte[]> states, Path path) {
        // A kilobyte a model covers its names, so no file is written that could not be read back.
        if (states.stream().mapToLong(state -> state.length + 1024L).sum() > (long) MAX_MEGABYTES << 20) {
            throw new BadInputException("the state is over the limit of " + MAX_MEGABYTES + " MB; keep less history");
        }
        byte[] bytes = FILE.seal(out -> {
            out.writeInt(channels.size());
            for (int i = 0; i < channels.size(); i++) {
                out.writeUTF(channels.get(i).name);
                out.writeUTF(String.join(" and ", channels.get(i).instruments));
                Envelope.writeBlock(out, states.get(i));
            }
        });
        AtomicFiles.save("state file", path, bytes);
    }

    static void restore(Map<String, ModelChannel> channels, Path path) {
        SmallFiles.read("state file", path, MAX_MEGABYTES, bytes -> FILE.open(bytes, in -> restore(channels, in)));
    }

    private static int restore(Map<String, ModelChannel> channels, DataInputStream in) throws IOException {
        int models = in.readInt();
        for (int i = 0; i < models; i++) {
            String name = in.readUTF();
            ModelChannel channel = channels.get(name);
            if (channel == null) {
                throw new BadInputException("it holds the model \"" + name + "\", which this engine lacks");
            }
            try {
                Envelope.requireSame(in.readUTF(), String.join(" and ", channel.instruments));
                channel.filter.restore(Envelope.readBlock(in));
            } catch (BadInputException e) {
                throw new BadInputException(name + ": " + e.getMessage(), e);
            }
        }
        return models;
    }
}
