package io.regimevol.read.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.Validity;
import io.regimevol.read.internal.cell.Cells;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet file, a batch at a time, as the text that a faithful export would give. */
final class ColumnText {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MOST_DECIMALS = 100;

    private ColumnText() {}

    /** The reader's current batch. A cell is only spelt out when it is asked for; one without a value is empty. */
    static IntFunction<String> of(ColumnReader reader) {
        IntFunction<String> values = values(reader);
        Validity validity = reader.getLeafValidity();
        return row -> validity.isNull(row) ? "" : values.apply(row);
    }

    private static IntFunction<String> values(ColumnReader reader) {
        LogicalType type = reader.getColumnSchema().logicalType();
        return switch (reader.getColumnSchema().type()) {
            case BOOLEAN -> {
                boolean[] flags = reader.getBooleans();
                yield row -> Boolean.toString(flags[row]);
            }
            case FLOAT -> {
                float[] floats = reader.getFloats();
                yield row -> Cells.unambiguous(Float.toString(floats[row]));
            }
            case DOUBLE -> {
                double[] doubles = reader.getDoubles();
                yield row -> Cells.unambiguous(Double.toString(doubles[row]));
            }
            case INT32 -> {
                int[] ints = reader.getInts();
                boolean unsigned = type instanceof LogicalType.IntType whole && !whole.isSigned();
                yield row -> whole(unsigned ? Integer.toUnsignedLong(ints[row]) : ints[row], type);
            }
            case INT64 -> {
                long[] longs = reader.getLongs();
                yield row -> whole(longs[row], type);
            }
            case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
                byte[] bytes = reader.getBinaryValues();
                int[] starts = reader.getBinaryOffsets();
                boolean stamp = reader.getColumnSchema().type() == PhysicalType.INT96;
                yield row -> {
                    byte[] value = Arrays.copyOfRange(bytes, starts[row], starts[row + 1]);
                    return stamp ? int96(value) : binary(value, type);
                };
            }
        };
    }

    private static String whole(long value, @Nullable LogicalType type) {
        return switch (type) {
            case LogicalType.DateType _ -> LocalDate.ofEpochDay(value).toString();
            case LogicalType.TimestampType stamp -> {
                Instant instant = Instant.EPOCH.plus(value, unit(stamp.unit()));
                yield stamp.isAdjustedToUTC()
                        ? instant.toString()
                        : LocalDateTime.ofInstant(instant, ZoneOffset.UTC).toString();
            }
            case LogicalType.TimeType time ->
                LocalTime.MIDNIGHT.plus(value, unit(time.unit())).toString();
            case LogicalType.DecimalType decimal -> decimal(BigInteger.valueOf(value), decimal);
            case LogicalType.IntType whole when !whole.isSigned() -> Long.toUnsignedString(value);
            case null, default -> Long.toString(value);
        };
    }

    private static String binary(byte[] value, @Nullable LogicalType type) {
        return switch (type) {
            case LogicalType.DecimalType decimal -> decimal(new BigInteger(value), decimal);
            case LogicalType.Float16Type _ ->
                Cells.unambiguous(Float.toString(Float.float16ToFloat(
                        ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getShort())));
            case LogicalType.UuidType _ -> "id-" + HexFormat.of().formatHex(value);
            case null, default -> new String(value, UTF_8).strip();
        };
    }

    /** Spark's and Impala's stamp: the nanosecond of the day, and then the Julian day, in UTC. */
    private static String int96(byte[] value) {
        ByteBuffer fields = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
        return Instant.ofEpochSecond((fields.getInt(8) - JULIAN_DAY_OF_1970) * 86_400, fields.getLong(0))
                .toString();
    }

    private static String decimal(BigInteger unscaled, LogicalType.DecimalType type) {
        BigDecimal value = new BigDecimal(unscaled, type.scale());
        return Cells.unambiguous(Math.abs(type.scale()) > MOST_DECIMALS ? value.toString() : value.toPlainString());
    }

    private static ChronoUnit unit(LogicalType.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
        };
    }
}
