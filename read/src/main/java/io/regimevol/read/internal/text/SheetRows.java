package io.regimevol.read.internal.text;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of an .xlsx sheet, as the text that a faithful export would give. */
public final class SheetRows implements Rows, Closeable {
    private static final int ROWS_PEEKED = 200;
    private static final double LAST_SERIAL = 2_958_465;

    private final ReadableWorkbook workbook;
    private final Map<String, Style> styles = new HashMap<>();
    private Stream<org.dhatim.fastexcel.reader.Row> stream = Stream.empty();
    private Iterator<org.dhatim.fastexcel.reader.Row> rows = Collections.emptyIterator();

    private enum Style {
        NUMBER,
        PERCENT,
        DATE
    }

    public SheetRows(Path file) throws IOException {
        try {
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    /** Goes to the named sheet, or else to the only one that holds numbers. */
    public void select(@Nullable String name) throws IOException {
        List<Sheet> all = workbook.getSheets().toList();
        List<Sheet> matches = new ArrayList<>();
        for (Sheet sheet : all) {
            if (name == null ? all.size() == 1 || holdsNumbers(sheet) : name.equalsIgnoreCase(sheet.getName())) {
                matches.add(sheet);
            }
        }
        if (matches.size() != 1) {
            List<String> names = (matches.isEmpty() ? all : matches)
                    .stream().map(Sheet::getName).toList();
            throw new BadInputException("choose a sheet with --sheet: " + Cells.list(names));
        }
        start(matches.getFirst());
    }

    private boolean holdsNumbers(Sheet sheet) throws IOException {
        if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
            return false;
        }
        start(sheet);
        int numeric = 0;
        for (int i = 0; i < ROWS_PEEKED && numeric < 3; i++) {
            Row row = next();
            if (row != null && row.has(CellKind.NUMBER)) {
                numeric++;
            }
        }
        return numeric == 3;
    }

    private void start(Sheet sheet) throws IOException {
        try {
            stream.close();
            stream = sheet.openStream();
            rows = stream.iterator();
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public Separator separator() {
        return Separator.TAB;
    }

    @Override
    public @Nullable Row next() {
        try {
            while (rows.hasNext()) {
                var row = rows.next();
                String[] cells = new String[Math.min(row.getCellCount(), ReadLimits.COLUMNS)];
                Arrays.setAll(cells, i -> row.getOptionalCell(i).map(this::text).orElse(""));
                if (Cells.filledWidth(cells) > 0) {
                    return new Row(row.getRowNum(), cells);
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
            if ((value == null || value.equals("")) && cell.getFormula() != null && cell.getRawValue() == null) {
                return "=" + cell.getFormula();
            }
            return Separator.trim(Objects.toString(value, ""));
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Style style = styles.computeIfAbsent(id + format, _ -> style(id, format));
        double serial = number.doubleValue();
        if (style == Style.DATE && serial >= 0 && serial <= LAST_SERIAL) {
            return date(serial);
        }
        String digits = (style == Style.PERCENT ? number.scaleByPowerOfTen(2) : number).toString();
        return Cells.unambiguous(digits) + (style == Style.PERCENT ? "%" : "");
    }

    private String date(double serial) {
        LocalDateTime origin =
                workbook.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        LocalDateTime time = origin.plus(Math.round(serial * 86_400_000), ChronoUnit.MILLIS);
        if (serial < 1) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** By the built-in format numbers of ECMA-376, 18.8.30, or by the letters of a custom format. */
    private static Style style(int id, String format) {
        String letters = format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").toLowerCase(Locale.ROOT);
        if ((id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 45 && id <= 47)
                || letters.matches("[^0#]*[ydh].*")) {
            return letters.equals("standard") ? Style.NUMBER : Style.DATE;
        }
        return id == 9 || id == 10 || letters.contains("%") ? Style.PERCENT : Style.NUMBER;
    }

    private static BadInputException damaged(RuntimeException cause) {
        return new BadInputException(
                "the workbook is damaged: " + Cells.quote(String.valueOf(cause.getMessage())), cause);
    }

    @Override
    public void close() throws IOException {
        try (workbook) {
            stream.close();
        }
    }
}
