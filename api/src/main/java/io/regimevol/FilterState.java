package io.regimevol;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * A copy of what a {@link Filter} has learnt, tied to its model. Immutable. Its bytes are versioned, checksummed, and
 * the same at every vector width.
 */
public final class FilterState {
    private static final byte[] MAGIC = "RVOLSTAT".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;
    private static final int FIXED_BYTES = MAGIC.length + 4 * Integer.BYTES + Long.BYTES + Double.BYTES;

    private final String owner;
    private final long observations;
    private final double logLikelihood;
    private final double[] values;

    private FilterState(String owner, long observations, double logLikelihood, double[] values) {
        this.owner = owner;
        this.observations = observations;
        this.logLikelihood = logLikelihood;
        this.values = values;
    }

    /** Wraps a copy of a filter's own numbers. Filters call this; users get states from {@link Filter#state()}. */
    public static FilterState of(Model model, long observations, double logLikelihood, double[] values) {
        String owner = identity(model).entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining("\n"));
        return new FilterState(owner, observations, logLikelihood, values.clone());
    }

    /**
     * Reads what {@link #toBytes()} wrote, in this or an earlier release.
     *
     * @throws BadInputException if the bytes are no state, of an unknown format, truncated or corrupt
     */
    public static FilterState fromBytes(byte[] bytes) {
        int marked = Math.min(bytes.length, MAGIC.length);
        if (!Arrays.equals(bytes, 0, marked, MAGIC, 0, marked)) {
            throw new BadInputException("not a regimevol filter state");
        }
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes).position(marked);
            int format = in.getInt();
            if (format != FORMAT) {
                throw new BadInputException(
                        "the filter state has the unknown format " + format + "; this release reads format " + FORMAT);
            }
            int ownerBytes = in.getInt();
            int count = in.getInt();
            long length = FIXED_BYTES + (long) ownerBytes + (long) count * Double.BYTES;
            if (length > bytes.length) {
                throw new BadInputException(
                        "the filter state is truncated or corrupt: " + bytes.length + " of " + length + " bytes");
            }
            if (ownerBytes < 0
                    || count < 0
                    || length < bytes.length
                    || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
                throw new BadInputException("the filter state is corrupt: its checksum does not match");
            }
            byte[] owner = new byte[ownerBytes];
            long observations = in.get(owner).getLong();
            double logLikelihood = in.getDouble();
            double[] values = new double[count];
            in.asDoubleBuffer().get(values);
            return new FilterState(new String(owner, StandardCharsets.UTF_8), observations, logLikelihood, values);
        } catch (BufferUnderflowException e) {
            throw new BadInputException("the filter state is truncated: only " + bytes.length + " bytes", e);
        }
    }

    /** Returns the state as bytes. */
    public byte[] toBytes() {
        byte[] ownerBytes = owner.getBytes(StandardCharsets.UTF_8);
        byte[] bytes = new byte[FIXED_BYTES + ownerBytes.length + values.length * Double.BYTES];
        ByteBuffer out = ByteBuffer.wrap(bytes);
        out.put(MAGIC).putInt(FORMAT).putInt(ownerBytes.length).putInt(values.length);
        out.put(ownerBytes).putLong(observations).putDouble(logLikelihood);
        out.asDoubleBuffer().put(values);
        out.putInt(bytes.length - Integer.BYTES, checksum(bytes));
        return bytes;
    }

    /** Returns the number of observations that the filter had seen. */
    public long observations() {
        return observations;
    }

    /** Returns their log-likelihood. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /**
     * Returns a copy of the filter's own numbers, whose layout is private to the model.
     *
     * @throws BadInputException if another model saved them
     */
    public double[] valuesFor(Model model) {
        // Only what was saved is compared, so that an option added later does not orphan old states.
        Map<String, String> expected = identity(model);
        for (String line : owner.split("\n", -1)) {
            String key = line.substring(0, Math.max(0, line.indexOf('=')));
            String value = expected.getOrDefault(key, "none");
            if (!line.equals(key + "=" + value)) {
                throw new BadInputException(
                        "the filter state is from another model: it has " + line + " where this one has " + value);
            }
        }
        return values.clone();
    }

    private static Map<String, String> identity(Model model) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("model", model.spec().name());
        model.spec().options().forEach((name, value) -> identity.put("option " + name, value));
        model.parameters().forEach((name, value) -> identity.put(name, value.toString()));
        return identity;
    }

    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
