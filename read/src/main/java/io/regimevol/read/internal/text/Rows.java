package io.regimevol.read.internal.text;

import io.regimevol.read.internal.cell.CellKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text file or a sheet. */
public interface Rows {
    /** The next row that is not blank, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** What separates the cells; a sheet counts as tab-separated. */
    Separator separator();

    /** Whether the first row is known to be the header, and every other one to be data. */
    default boolean isTitled() {
        return false;
    }

    /** Takes the first rows, from which a layout is worked out. */
    default List<Row> sample() throws IOException {
        List<Row> sample = new ArrayList<>();
        long weight = 0;
        while (sample.size() < ReadLimits.SAMPLE_ROWS && weight < 2L * ReadLimits.SAMPLE_CHARACTERS) {
            Row row = next();
            if (row == null) {
                break;
            }
            sample.add(row);
            if (sample.size() == ReadLimits.SHORT_SAMPLE_ROWS && isOrdinary(sample)) {
                break;
            }
            for (String cell : row.cells()) {
                weight += 24 + cell.length();
            }
        }
        return sample;
    }

    /** Whether most rows are a date and then nothing but plain numbers, so that more rows would tell nothing new. */
    private static boolean isOrdinary(List<Row> sample) {
        int ordinary = 0;
        for (Row row : sample) {
            boolean plain = row.width() > 1 && CellKind.of(row.cell(0)) == CellKind.DATE;
            for (int column = 1; plain && column < row.width(); column++) {
                plain = CellKind.isPlainNumber(row.cell(column));
            }
            ordinary += plain ? 1 : 0;
        }
        return 4 * ordinary >= 3 * sample.size();
    }
}
