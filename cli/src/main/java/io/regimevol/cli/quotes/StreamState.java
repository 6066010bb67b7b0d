package io.regimevol.cli.quotes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.regimevol.internal.Envelope;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;

/**
 * The content of the file of {@code stream --state}.
 *
 * @param settings those of the command line that the filter does not check itself, one a line
 * @param printedThrough the time of the last row printed, which may be ahead of the filter by the cut's tail
 */
record StreamState(String settings, ReadingState progress, InputCut cut, long printedThrough) {
    private static final Envelope FILE = new Envelope("RVOLSTRM", 1, "stream state");

    /** What the quotes so far have changed. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record ReadingState(byte[] filter, String resumePoint, List<String> instruments) {}

    byte[] toBytes() {
        return FILE.seal(out -> {
            out.writeUTF(settings);
            Envelope.writeBlock(out, progress.filter());
            out.writeUTF(progress.resumePoint());
            Envelope.writeList(out, progress.instruments(), name -> Envelope.writeBlock(out, name.getBytes(UTF_8)));
            Envelope.writeBlock(out, cut.lastLine().getBytes(ISO_8859_1));
            Envelope.writeBlock(out, cut.tail().getBytes(ISO_8859_1));
            out.writeBoolean(cut.atEnd());
            out.writeLong(printedThrough);
        });
    }

    static StreamState fromBytes(byte[] bytes) {
        return FILE.open(bytes, StreamState::read);
    }

    private static StreamState read(DataInputStream in) throws IOException {
        String settings = in.readUTF();
        byte[] filter = Envelope.readBlock(in);
        String resumePoint = in.readUTF();
        List<String> instruments = Envelope.readList(in, _ -> new String(Envelope.readBlock(in), UTF_8));
        String lastLine = new String(Envelope.readBlock(in), ISO_8859_1);
        InputCut cut = new InputCut(lastLine, new String(Envelope.readBlock(in), ISO_8859_1), in.readBoolean());
        return new StreamState(settings, new ReadingState(filter, resumePoint, instruments), cut, in.readLong());
    }
}
