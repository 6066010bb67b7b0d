package io.regimevol.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** One HTML file that needs nothing else. All text passes through here, and is escaped. */
final class HtmlPage {
    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<Map<String, Object>> charts = new ArrayList<>();
    private final List<List<Double>> axes = new ArrayList<>();

    HtmlPage(String title, String subtitle) {
        this.title = title;
        element("h1", "", title);
        remark(subtitle);
    }

    void section(String heading) {
        element("h2", "", heading);
    }

    void heading(String heading) {
        element("h3", "", heading);
    }

    /** The answer that the reader came for. */
    void answer(String text) {
        element("p", "answer", text);
    }

    void remark(String text) {
        element("p", "remark", text);
    }

    void warnings(List<String> warnings) {
        warnings.forEach(warning -> element("p", "warning", warning));
    }

    void titledTable(TextTable table) {
        heading(table.title());
        table(table);
    }

    void table(TextTable table) {
        body.append("<div class=\"scroll\"><table>\n");
        for (int r = 0; r < table.rows().size(); r++) {
            body.append("<tr>");
            for (String cell : table.rows().get(r)) {
                element(r == 0 ? "th" : "td", colour(cell), cell);
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
        remark(table.explanation());
    }

    /** Adds a section of charts, unless there are none. */
    void charts(String heading, String explanation, List<ChartData> group) {
        if (group.isEmpty()) {
            return;
        }
        section(heading);
        remark(explanation);
        body.append("<div class=\"charts\">\n");
        for (ChartData chart : group) {
            body.append("<figure class=\"").append(chart.shape()).append("\">");
            element("figcaption", "", chart.title());
            body.append("<div class=\"plot\"></div></figure>\n");
            if (!axes.contains(chart.x())) {
                axes.add(chart.x());
            }
            charts.add(chart.data(axes.indexOf(chart.x())));
        }
        body.append("</div>\n");
    }

    void write(Path file) throws IOException {
        String json = Json.text(new TreeMap<>(Map.of("axes", axes, "charts", charts)));
        String uplot = "/META-INF/resources/webjars/uplot/" + uplotVersion();
        String html = resource("page.html")
                .formatted(
                        escape(title),
                        resource(uplot + "/dist/uPlot.min.css") + resource("report.css"),
                        body,
                        // No label can then close the script element, or open a comment in it.
                        json.replace("<", "\\u003c"),
                        resource(uplot + "/LICENSE"),
                        resource(uplot + "/dist/uPlot.iife.min.js"),
                        resource("report.js"));
        AtomicFiles.write(file, html.getBytes(UTF_8));
    }

    private static String colour(String cell) {
        if (cell.equals(ScoreWording.PASSES) || cell.startsWith("green: ")) {
            return "pass";
        }
        return cell.startsWith(ScoreWording.FAILS) || cell.startsWith("red: ")
                ? "fail"
                : cell.startsWith("yellow: ") ? "doubt" : "";
    }

    private void element(String tag, String style, String text) {
        String attribute = style.isEmpty() ? "" : " class=\"" + style + "\"";
        body.append("<" + tag + attribute + ">" + escape(text) + "</" + tag + ">\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String uplotVersion() throws IOException {
        Properties webjar = new Properties();
        webjar.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        return String.valueOf(webjar.getProperty("version"));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the build lacks " + name);
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
