package io.regimevol.cli.hypothesis;

import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Json;
import io.regimevol.stats.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a test found, gathered once and printed as tables or as JSON. */
final class Findings {
    private final Streams streams;
    private final boolean json;
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    private final Map<String, Object> tests = new LinkedHashMap<>();
    private final Table testTable = new Table("test", "statistic", "degrees", "p-value");
    private final List<Table> tables = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Findings(Streams streams, boolean json) {
        this.streams = streams;
        this.json = json;
    }

    /** Four decimals, which is all that the limiting laws deserve. */
    static String pValue(TestResult test) {
        return test.pValue() < 1e-4 ? "<0.0001" : Table.fixed(test.pValue(), 4);
    }

    static Map<String, Object> fields(TestResult test) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("statistic", test.statistic());
        fields.put("degreesOfFreedom", test.degreesOfFreedom());
        fields.put("pValue", test.pValue());
        return fields;
    }

    Findings title(String title) {
        tables.addFirst(new Table().row(title));
        return this;
    }

    /** Adds a key to the JSON alone. */
    Findings put(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    /** Adds a table to the text alone. */
    Findings table(Table table) {
        tables.add(table);
        return this;
    }

    /** Adds a test to both. */
    Findings test(String key, String name, TestResult test) {
        tests.put(key, fields(test));
        int degrees = test.degreesOfFreedom();
        testTable.row(name, Table.fixed(test.statistic(), 3), degrees > 0 ? degrees : null, pValue(test));
        return this;
    }

    /** Adds a sentence on how to read the result. */
    Findings remark(String sentence) {
        remarks.add(sentence);
        return this;
    }

    void warn(String subject, List<String> sentences) {
        sentences.forEach(sentence -> warnings.add(subject + ": " + sentence));
    }

    void print() {
        if (json) {
            if (!tests.isEmpty()) {
                fields.put("tests", tests);
            }
            fields.put("remarks", remarks);
            fields.put("warnings", warnings);
            Json.print(streams.out(), fields);
            streams.warn(List.copyOf(warnings));
            return;
        }
        for (Table table : tables) {
            table.print(streams.out());
            streams.out().append('\n');
        }
        if (!tests.isEmpty()) {
            testTable.print(streams.out());
            streams.out().append('\n');
        }
        remarks.forEach(remark -> Table.line(streams.out(), remark));
        warnings.forEach(warning -> Table.line(streams.out(), "\nwarning: " + warning));
    }
}
