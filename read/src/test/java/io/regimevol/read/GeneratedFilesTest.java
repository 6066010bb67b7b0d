package io.regimevol.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Writes known prices in seeded combinations of every variation, and then damages the files. */
class GeneratedFilesTest {
    private static final int FILES = Integer.getInteger("regimevol.test.files", 400);
    private static final List<String> DATE_FORMS = List.of(
            "yyyy-MM-dd",
            "dd/MM/yyyy",
            "M/d/yyyy",
            "dd.MM.yyyy",
            "dd.MM.yy",
            "MM/dd/yy",
            "dd/MM/yy",
            "d-MMM-yy",
            "MMM d, yyyy",
            "d MMMM yyyy",
            "yyyyMMdd",
            "yyyy.MM.dd",
            "yyyy-MM-dd HH:mm:ss",
            "yyyy-MM-dd'T'HH:mm:ss'+09:00'",
            "M/d/yyyy hh:mm a",
            "ddMMMyyyy",
            "seconds",
            "millis",
            "serial");

    private static final class Generated {
        final List<LocalDate> dates = new ArrayList<>();
        final List<Double> prices = new ArrayList<>();
        final String text;
        final byte[] bytes;

        Generated(Random random) throws IOException {
            String separator = pick(random, ",", ", ", ";", "\t", "|", "  ");
            String dateForm = DATE_FORMS.get(random.nextInt(DATE_FORMS.size()));
            var format = new DecimalFormat(
                    pick(random, "0.00", "#,##0.00", "0.####"),
                    DecimalFormatSymbols.getInstance(random.nextBoolean() ? Locale.US : Locale.GERMANY));
            boolean header = random.nextInt(5) > 0;
            boolean index = random.nextInt(5) == 0 && (header || !dateForm.equals("serial"));
            boolean quoteAll = random.nextInt(4) == 0;
            boolean volume = header && random.nextBoolean();
            String end = !separator.isBlank() && random.nextInt(5) == 0 ? separator : "";

            List<List<String>> rows = new ArrayList<>();
            LocalDate date = LocalDate.of(1974, 1, 1).plusDays(random.nextInt(19_000));
            long cents = random.nextBoolean() ? 99_000 : 5_000;
            for (int i = 0; i < 45; i++) {
                date = date.plusDays(1 + random.nextInt(3));
                cents += random.nextLong(cents / 50) - cents / 110;
                boolean missing = random.nextInt(12) == 0;
                if (!missing) {
                    dates.add(date);
                    prices.add(cents / 100.0);
                }
                String price = missing
                        ? pick(random, ".", "NA", "N/A", "null", "#N/A", separator.isBlank() ? "." : "")
                        : format.format(cents / 100.0);
                rows.add(
                        new ArrayList<>(List.of(spell(date, dateForm), price, Integer.toString(random.nextInt(9000)))));
            }
            if (random.nextBoolean()) {
                Collections.reverse(rows);
            }
            if (header) {
                rows.addFirst(new ArrayList<>(List.of(
                        pick(random, "Date", "DATUM", "timestamp"),
                        pick(random, "Close", "Adj Close", "Clôture", "XYZ"),
                        "Volume")));
            }
            List<String> lines = new ArrayList<>();
            if (random.nextInt(3) == 0) {
                lines.addAll(List.of(pick(random, "Préçis of daily rates", "# Exported: 2024-01-05 10:00"), ""));
            }
            for (int i = 0; i < rows.size(); i++) {
                List<String> row = rows.get(i).subList(0, volume ? 3 : 2);
                if (index) {
                    row.addFirst(header && i == 0 ? "id" : Integer.toString(i));
                }
                lines.add(row.stream()
                        .map(cell -> quoteAll
                                        || cell.contains(
                                                separator.substring(0, 1).replace(' ', '\t'))
                                ? '"' + cell + '"'
                                : cell)
                        .collect(Collectors.joining(separator, "", end)));
            }
            if (random.nextInt(3) == 0) {
                lines.addAll(List.of("", "Source: our own desk"));
            }
            text = String.join(pick(random, "\n", "\r\n", "\r"), lines);
            byte[] encoded =
                    text.getBytes(Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
            bytes = random.nextInt(6) == 0 ? Fixtures.gzip(encoded) : encoded;
        }
    }

    @Test
    @Tag("studies")
    void everyCombinationGivesTheSamePricesAndDates() throws IOException {
        for (int seed = 0; seed < FILES; seed++) {
            Generated file = new Generated(new Random(seed * 7919L));
            ReturnSeries series;
            try {
                series = read(file.bytes);
            } catch (BadInputException e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage() + "\n" + file.text, e);
            }
            assertThat(series.size()).as(file.text).isEqualTo(file.prices.size() - 1);
            assertThat(series.lastPrice(0)).as(file.text).isEqualTo(file.prices.getLast());
            for (int i = 0; i < series.size(); i++) {
                assertThat(series.value(0, i))
                        .as(file.text)
                        .isEqualTo(100 * Math.log(file.prices.get(i + 1) / file.prices.get(i)));
                assertThat(series.label(i))
                        .as(file.text)
                        .isEqualTo(file.dates.get(i + 1).toString());
            }
        }
    }

    @Test
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @Tag("studies")
    void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
        int refused = 0;
        for (int seed = 0; seed < 3 * FILES; seed++) {
            Random random = new Random(seed * 104_729L);
            String text = new Generated(random).text;
            byte[] bytes = damaged(
                    random,
                    switch (seed % 20) {
                        case 0 -> Fixtures.workbook(false, false, 44_000, 1.5, 44_001, 1.6, 44_002, 1.7);
                        case 1 -> Fixtures.zip("a.csv", text);
                        case 2 -> Fixtures.gzip(text.getBytes(UTF_8));
                        default ->
                            text.substring(0, random.nextBoolean() ? text.length() : random.nextInt(120))
                                    .getBytes(UTF_8);
                    });
            try {
                assertThat(Arrays.stream(read(bytes).returns(0))).isNotEmpty().allMatch(Double::isFinite);
            } catch (BadInputException e) {
                refused++;
            }
            try (var quotes = QuoteReader.open(Fixtures.piped(bytes), ReadOptions.defaults(), ZoneOffset.UTC)) {
                while (quotes.next()) {
                    assertThat(quotes.line()).isPositive();
                }
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("standard input: ");
            }
        }
        assertThat(refused).isBetween(FILES / 2, 3 * FILES - FILES / 10);
    }

    private static byte[] damaged(Random random, byte[] original) {
        byte[] bytes = original;
        for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
            int at = random.nextInt(1 + (random.nextBoolean() ? bytes.length : Math.min(bytes.length, 60)));
            int resume = Math.min(bytes.length, at + random.nextInt(3));
            byte[] insert = random.nextInt(4) == 0
                    ? new byte[] {(byte) random.nextInt(256)}
                    : pick(
                                    random,
                                    "",
                                    "\"",
                                    ",",
                                    ";",
                                    "\n",
                                    " ",
                                    "\t",
                                    ":",
                                    "-",
                                    ".",
                                    "e",
                                    "e999",
                                    "%",
                                    "#",
                                    "0",
                                    "99999999999999999999",
                                    "NaN",
                                    "\0",
                                    "(",
                                    "T",
                                    "Z",
                                    "+25:00",
                                    "Jan",
                                    "−",
                                    "date",
                                    "bid,ask\n")
                            .getBytes(UTF_8);
            byte[] edited = Arrays.copyOf(bytes, at + insert.length + bytes.length - resume);
            System.arraycopy(insert, 0, edited, at, insert.length);
            System.arraycopy(bytes, resume, edited, at + insert.length, bytes.length - resume);
            bytes = edited;
        }
        return bytes;
    }

    private static ReturnSeries read(byte[] bytes) {
        return new SeriesReader(ReadOptions.defaults(), _ -> {}).read(Fixtures.piped(bytes), RequiredColumns.ONE);
    }

    private static String spell(LocalDate date, String form) {
        return switch (form) {
            case "seconds" -> Long.toString(date.toEpochDay() * 86_400);
            case "millis" -> Long.toString(date.toEpochDay() * 86_400_000);
            case "serial" ->
                Long.toString(date.toEpochDay() - LocalDate.of(1899, 12, 30).toEpochDay());
            default -> DateTimeFormatter.ofPattern(form, Locale.US).format(date.atStartOfDay());
        };
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
