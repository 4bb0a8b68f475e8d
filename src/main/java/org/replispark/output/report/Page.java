package org.replispark.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.Resources;
import org.replispark.Version;
import org.replispark.stats.tails.Normal;
import org.replispark.storage.Json;
import org.replispark.table.Tsv;

/** Fills a template into one self-contained HTML file. Every value is escaped, but for the page's own code and data. */
final class Page {
    static final int MOST_BYTES = 4_800_000;

    /** A table of 20,000 phenotypes that leads to their loci needs more. */
    static final int MOST_BYTES_WITH_PHENOTYPES = 9_600_000;

    /** The significant digits of the effects that a page shows. */
    static final int EFFECT_DIGITS = 3;

    /** In the place of what a row lacks, where 0 is no value. It is shorter than null. */
    static final Object ABSENT = 0;

    private static final int MOST_THINNING = 1 << 12;
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

    private Page() {}

    /**
     * Renders a page.
     *
     * @param model what the template shows
     * @param data what the scripts draw, as JSON
     */
    static String render(String template, List<String> scripts, Map<String, @Nullable Object> model, Object data) {
        Map<String, @Nullable Object> all = new HashMap<>(model);
        all.put("version", Version.current().withCommit());
        all.put("style", resource("report.css"));
        all.put("d3", Resources.text(Page.class, D3));
        all.put("script", scripts.stream().map(Page::resource).collect(Collectors.joining("\n")));
        // Without a "<", no text can end the script element or open a comment in it.
        all.put("data", Json.compact(data).replace("<", "\\u003c"));
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name + ".mustache")))
                .compile(resource(template + ".mustache"))
                .execute(all);
    }

    /** Renders with every list thinned by a factor of 1, 2, 4, … until the page has at most so many bytes. */
    static String withinLimit(int mostBytes, IntFunction<String> thinned) {
        String page = thinned.apply(1);
        for (int factor = 2; page.getBytes(UTF_8).length > mostBytes && factor <= MOST_THINNING; factor *= 2) {
            page = thinned.apply(factor);
        }
        return page;
    }

    /** A model from names and values in turn. */
    static Map<String, @Nullable Object> model(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> model = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            model.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return model;
    }

    /** A number for JSON, which has no NaN. */
    static @Nullable Double number(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** The same, to some significant digits, which is all that a plot or a table shows. */
    static @Nullable Double number(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return number(value);
        }
        int decimals = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        double scale = Math.pow(10, Math.abs(decimals));
        return number(decimals < 0 ? Math.rint(value / scale) * scale : Math.rint(value * scale) / scale);
    }

    static List<@Nullable Double> rounded(int digits, double... values) {
        return Arrays.stream(values).mapToObj(value -> number(value, digits)).toList();
    }

    /** A −log10 p, fine enough to give back two digits of p. */
    static @Nullable Double height(double logP) {
        return number(Math.rint(Normal.negLog10(logP) * 1e4) / 1e4);
    }

    /** Models that have the same names, with those written once. The page's {@code unpack} undoes it. */
    static Map<String, @Nullable Object> packed(List<Map<String, @Nullable Object>> models) {
        return model(
                "names",
                models.isEmpty() ? List.of() : models.get(0).keySet(),
                "rows",
                models.stream().map(Map::values).toList());
    }

    /** Numbers as one text, without the zeros before their points, and with nothing for a null. That is a sixth shorter than a JSON array. */
    static String joined(List<@Nullable Double> numbers) {
        return numbers.stream()
                .map(number -> number == null ? "" : Tsv.number(number))
                .map(text -> text.startsWith("0.")
                        ? text.substring(1)
                        : text.startsWith("-0.") ? "-" + text.substring(2) : text)
                .collect(Collectors.joining(","));
    }

    /** The first items of a list. */
    static <T> List<T> first(List<T> items, int count) {
        return items.subList(0, Math.min(count, items.size()));
    }

    private static String resource(String name) {
        return Resources.text(Page.class, name);
    }
}
