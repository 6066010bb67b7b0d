package io.regimevol.cli.quotes;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.regimevol.cli.output.Csv;
import io.regimevol.sampling.MovingAverage;
import io.regimevol.sampling.RealizedDay;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Holds the days in a temporary file until the input has ended. So memory stays constant, a refused input prints no
 * half result, and the MA(4) filter gets its second pass even from a pipe.
 */
public final class DaySpool implements Closeable {
    private final FileChannel file;
    private final DataOutputStream out;
    private final boolean withReturns;
    private final boolean withOvernight;
    private long days;

    public DaySpool(boolean withReturns, boolean withOvernight) throws IOException {
        this.withOvernight = withOvernight;
        this.withReturns = withReturns;
        file = FileChannel.open(Files.createTempFile("regimevol", ".days"), READ, WRITE, DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }

    public void add(RealizedDay day) {
        double[] returns = withReturns ? day.returns() : new double[0];
        try {
            out.writeLong(day.date().toEpochDay());
            out.writeDouble(day.dailyReturn());
            out.writeDouble(day.realizedVariance());
            out.writeDouble(day.overnightReturn());
            out.writeInt(returns.length);
            for (double value : returns) {
                out.writeDouble(value);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        days++;
    }

    public long days() {
        return days;
    }

    /** Prints the days; with a filter, the realized variance is that of its residuals. */
    public void print(Writer to, @Nullable MovingAverage filter) throws IOException {
        out.flush();
        DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
        Csv csv =
                withOvernight ? new Csv(to, "date", "return", "rv", "overnight") : new Csv(to, "date", "return", "rv");
        for (long day = 0; day < days; day++) {
            LocalDate date = LocalDate.ofEpochDay(in.readLong());
            double dailyReturn = in.readDouble();
            double raw = in.readDouble();
            double overnight = in.readDouble();
            double filtered = 0;
            for (int left = in.readInt(); left > 0; left--) {
                double value = in.readDouble();
                double residual = filter == null ? value : filter.residual(value);
                filtered += residual * residual;
            }
            csv.row(
                    date,
                    dailyReturn,
                    filter == null ? raw : filtered,
                    withOvernight ? new double[] {overnight} : new double[0]);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
