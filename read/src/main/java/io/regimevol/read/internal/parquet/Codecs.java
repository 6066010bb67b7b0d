package io.regimevol.read.internal.parquet;

import dev.hardwood.HardwoodContext;
import dev.hardwood.internal.compression.Decompressor;
import dev.hardwood.internal.compression.DecompressorFactory;
import dev.hardwood.metadata.CompressionCodec;
import io.regimevol.BadInputException;
import io.regimevol.read.internal.zstd.Zstandard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;

/** Unpacks Parquet's pages in plain Java. Left to itself, Hardwood would call native libraries. */
final class Codecs extends DecompressorFactory {
    private static final int THREADS = 2;
    private static final int LARGEST_PAGE = 256 << 20;
    /** Held, because the level of a logger that nobody holds is forgotten. */
    private static final Logger HARDWOOD_LOG = Logger.getLogger("dev.hardwood");

    private Codecs() {
        super(null);
    }

    /** Starts Hardwood's threads, with these codecs in place of its own. */
    static HardwoodContext newContext() {
        HARDWOOD_LOG.setLevel(Level.OFF);
        System.setProperty("hardwood.uselibdeflate", "false");
        HardwoodContext context = HardwoodContext.create(THREADS);
        try {
            // Hardwood 1.0 has no public way to supply a codec. The tests read each one, and so guard an upgrade.
            Field factory = context.getClass().getDeclaredField("decompressorFactory");
            factory.setAccessible(true);
            factory.set(context, new Codecs());
            return context;
        } catch (ReflectiveOperationException e) {
            context.close();
            throw new IllegalStateException("this version of Hardwood does not take other codecs", e);
        }
    }

    static void requireKnown(CompressionCodec codec) {
        if (codec == CompressionCodec.BROTLI || codec == CompressionCodec.LZO) {
            throw new BadInputException(
                    "the Parquet codec " + codec + " is not read; write the file with snappy, zstd, gzip or lz4");
        }
    }

    @Override
    public Decompressor getDecompressor(CompressionCodec codec) {
        return new Decompressor() {
            @Override
            public byte[] decompress(ByteBuffer page, int size) throws IOException {
                byte[] packed = new byte[page.remaining()];
                page.duplicate().get(packed);
                return unpack(codec, packed, size);
            }

            @Override
            public String getName() {
                return codec.name();
            }
        };
    }

    private static byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
        if (size > LARGEST_PAGE) {
            throw new BadInputException("a Parquet page is larger than the limit of " + (LARGEST_PAGE >> 20) + " MB");
        }
        requireKnown(codec);
        InputStream in = new ByteArrayInputStream(packed);
        try {
            return size == 0
                    ? new byte[0]
                    : switch (codec) {
                        case ZSTD -> Zstandard.unpack(packed, size);
                        case GZIP -> exactly(new GZIPInputStream(in), size);
                        // A copy may reach back to the start of the page.
                        case SNAPPY -> exactly(new SnappyCompressorInputStream(in, size), size);
                        case LZ4 -> hadoopLz4(packed, size);
                        case LZ4_RAW -> exactly(new BlockLZ4CompressorInputStream(in), size);
                        default -> packed;
                    };
        } catch (DataFormatException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Hadoop puts the unpacked length before each group of blocks, and the packed one before each block. */
    private static byte[] hadoopLz4(byte[] packed, int size) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(packed);
        if (packed.length < 8 || in.getInt(0) <= 0 || in.getInt(0) > size) {
            // Some old writers meant a bare block by this codec.
            return exactly(new BlockLZ4CompressorInputStream(new ByteArrayInputStream(packed)), size);
        }
        ByteBuffer out = ByteBuffer.allocate(size);
        while (out.hasRemaining()) {
            int end = out.position() + in.getInt();
            while (out.position() < end) {
                int length = in.getInt();
                try (InputStream block =
                        new BlockLZ4CompressorInputStream(new ByteArrayInputStream(packed, in.position(), length))) {
                    out.put(block.readNBytes(out.remaining()));
                }
                in.position(in.position() + Math.max(1, length));
            }
        }
        return out.array();
    }

    private static byte[] exactly(InputStream unpacked, int size) throws IOException {
        try (unpacked) {
            byte[] page = new byte[size];
            if (unpacked.readNBytes(page, 0, size) != size || unpacked.read() >= 0) {
                throw new IOException("a page has not the size that it declares");
            }
            return page;
        }
    }
}
