package io.regimevol.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small files made in memory. */
final class Fixtures {
    private Fixtures() {}

    /** Applies flags as the command line spells them, so that a test can follow the advice in a message. */
    static ReadOptions options(String... flags) {
        ReadOptions options = ReadOptions.defaults();
        List<String> missing = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        for (Iterator<String> words = List.of(flags).iterator(); words.hasNext(); ) {
            String flag = words.next();
            options = switch (flag) {
                case "--column" -> options.withColumns(adding(columns, words.next()));
                case "--missing" -> options.withMissing(adding(missing, words.next()));
                case "--input" ->
                    options.withInput(InputKind.valueOf(words.next().toUpperCase(Locale.ROOT)));
                case "--table" -> options.withTable(Integer.valueOf(words.next()));
                case "--unsigned" -> options.withUnsigned(true);
                case "--from" -> options.withFrom(words.next());
                case "--to" -> options.withTo(words.next());
                case "--repeated" -> options.withRepeated(words.next());
                case "--symbol" -> options.withSymbol(words.next());
                case "--row-order" -> options.withRowOrder(words.next());
                case "--date-order" -> options.withDateOrder(words.next());
                case "--date-column" -> options.withDateColumn(words.next());
                case "--decimal" -> options.withDecimal(words.next());
                case "--separator" -> options.withSeparator(words.next());
                case "--encoding" -> options.withEncoding(words.next());
                case "--sheet" -> options.withSheet(words.next());
                case "--symbol-column" -> options.withSymbolColumn(words.next());
                case "--gaps" -> options.withGaps(words.next());
                case "--filled" -> options.withFilled(words.next());
                case "--splits" -> options.withSplits(words.next());
                case "--daily-cycle" -> options.withDailyCycle(words.next());
                default -> throw new AssertionError("there is no flag " + flag);
            };
        }
        return options;
    }

    private static List<String> adding(List<String> list, String word) {
        list.add(word);
        return list;
    }

    static Source piped(byte[] bytes) {
        return Source.of("-", new ByteArrayInputStream(bytes));
    }

    static Source piped(String text) {
        return piped(text.getBytes(UTF_8));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static byte[] zip(String... namesAndTexts) {
        var packed = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(packed)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                var entry = new ZipEntry(namesAndTexts[i]);
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(namesAndTexts[i + 1].getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** A sheet of notes, and then one with a date and a value in each row, the value perhaps formatted as a percent. */
    static byte[] workbook(boolean from1904, boolean percent, double... serialsAndValues) {
        String main = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        String relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        var rows = new StringBuilder("<row r='1'>" + text("A1", "When") + text("B1", "XYZ") + "</row>");
        for (int i = 0; i < serialsAndValues.length; i += 2) {
            rows.append("<row r='#'><c r='A#' s='1'><v>%s</v></c><c r='B#' s='%s'><v>%s</v></c></row>"
                    .formatted(serialsAndValues[i], percent ? 2 : 0, serialsAndValues[i + 1])
                    .replace("#", Integer.toString(i / 2 + 2)));
        }
        return zip(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook" + main + " xmlns:r='" + relation + "'><workbookPr date1904='" + from1904 + "'/><sheets>"
                        + "<sheet name='Notes' sheetId='1' r:id='a'/><sheet name='Data' sheetId='2' r:id='b'/>"
                        + "</sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/>"
                        + "<Relationship Id='b' Target='worksheets/sheet2.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet" + main
                        + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='10'/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                "<worksheet" + main + "><sheetData><row r='1'>" + text("A1", "Read me")
                        + "</row></sheetData></worksheet>",
                "xl/worksheets/sheet2.xml",
                "<worksheet" + main + "><sheetData>" + rows + "</sheetData></worksheet>");
    }

    private static String text(String cell, String text) {
        return "<c r='" + cell + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }
}
