package io.regimevol.read.internal.text;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of separated text. */
public final class TextRows implements Rows {
    private static final int LINES_IN_A_CELL = 50;

    private final Lines lines;
    private final boolean live;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final Separator separator;
    /** That of the last row, which the next one most likely has too. */
    private int width = 1;

    private record Line(long number, String text) {}

    /** A {@code live} source is read no further than its first quote, since the next may be long in coming. */
    public TextRows(BufferedInputStream in, @Nullable String encoding, @Nullable String separatorFlag, boolean live)
            throws IOException {
        lines = new Lines(in, encoding);
        this.live = live;
        Separator given = separatorFlag == null ? null : Separator.named(separatorFlag);
        List<String> sample = new ArrayList<>();
        long characters = 0;
        while (sample.size() < ReadLimits.SAMPLE_ROWS && characters < ReadLimits.SAMPLE_CHARACTERS) {
            Line line = read();
            if (line == null) {
                break;
            }
            String text = line.text();
            if (sample.isEmpty() && text.indexOf('=') > 0 && text.matches("(?i)\"?sep=.\"?[,;\\t]*")) {
                given = given == null ? new Separator(text.charAt(text.indexOf('=') + 1)) : given;
                continue;
            }
            ahead.add(line);
            sample.add(text);
            characters += text.length();
            if (live) {
                Separator guess = given == null ? SeparatorGuess.of(List.of(text)) : given;
                if (SeparatorGuess.isQuote(text, guess)) {
                    given = guess;
                    break;
                }
            }
        }
        refuseOtherFormats(sample);
        separator = given == null ? SeparatorGuess.of(sample) : given;
    }

    private static void refuseOtherFormats(List<String> sample) {
        String first = sample.isEmpty() ? "" : sample.getFirst().strip();
        if (first.startsWith("<") && first.matches("(?is)<(!doctype|html|\\?xml).*")) {
            throw new BadInputException("this is a web page or XML, not a table; was the download an error page?");
        }
        if ((first.startsWith("[") || first.startsWith("{"))
                && first.matches("(?s)[\\[{]|\\[?\\s*\\{\\s*\".*|\\[\\s*[-\\[\\d].*[],]")) {
            throw new BadInputException("this is JSON, not a table of prices or returns");
        }
        long controls = 0;
        long length = 0;
        for (String line : sample.subList(0, Math.min(sample.size(), 20))) {
            for (int i = 0; i < line.length(); i++) {
                char c = line.charAt(i);
                controls += c < ' ' && c != '\t' && c != 0 ? 1 : 0;
            }
            length += line.length();
        }
        if (controls > 4 && controls * 20 > length) {
            throw new BadInputException("this is binary data, not text; if it is text, name its --encoding");
        }
    }

    @Override
    public Separator separator() {
        return separator;
    }

    @Override
    public List<Row> sample() throws IOException {
        if (!live) {
            return Rows.super.sample();
        }
        List<Row> sample = new ArrayList<>();
        while (!ahead.isEmpty()) {
            Row row = next();
            if (row != null) {
                sample.add(row);
            }
        }
        return sample;
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (Line line = take(); line != null; line = take()) {
            Row plain = PlainLine.row(line.number(), line.text(), separator.character(), width);
            if (plain != null && !plain.cell(0).isEmpty()) {
                return plain;
            }
            String[] cells = separator.split(line.text());
            if (cells == null) {
                cells = continued(line);
            }
            if (cells.length > ReadLimits.COLUMNS) {
                throw new BadInputException(
                        "line " + line.number() + " has more than the limit of " + ReadLimits.COLUMNS + " columns");
            }
            if (Cells.filledWidth(cells) > 0) {
                width = cells.length;
                return new Row(line.number(), cells);
            }
        }
        return null;
    }

    /** Follows a quoted cell over its line breaks. */
    private String[] continued(Line first) throws IOException {
        if (first.text().startsWith("#")) {
            return new String[] {first.text()};
        }
        StringBuilder text = new StringBuilder(first.text());
        long whole = separators(first.text());
        for (int i = 0; i < LINES_IN_A_CELL && text.length() <= ReadLimits.LINE_CHARACTERS; i++) {
            Line line = take();
            // A stray quote must not swallow the rows below it.
            if (line == null || (line.text().matches("\"?-?\\d.*") && separators(line.text()) >= whole)) {
                break;
            }
            String[] cells =
                    separator.split(text.append('\n').append(line.text()).toString());
            if (cells != null) {
                return cells;
            }
        }
        throw new BadInputException("line " + first.number() + " opens a quote that is not closed");
    }

    private long separators(String text) {
        return text.chars().filter(c -> c == separator.character()).count();
    }

    private @Nullable Line take() throws IOException {
        return ahead.isEmpty() ? read() : ahead.remove();
    }

    private @Nullable Line read() throws IOException {
        for (String text = lines.next(); text != null; text = lines.next()) {
            if (!text.isBlank()) {
                return new Line(lines.number(), text);
            }
        }
        return null;
    }
}
