package org.replispark.output;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.storage.Locations;

/**
 * A command with its options resolved: enough to repeat it. Spark's settings, which may hold credentials and change no
 * result, are no part of it.
 *
 * @param options by name without dashes; null for one that is not set
 */
public record Invocation(String command, Map<String, @Nullable Object> options, Instant started) {
    /** The key of the arguments that are no options. */
    public static final String FILES = "file";

    /** Options that are repeated for each value rather than given a list. */
    private static final List<String> REPEATED = List.of("column", "where", FILES);

    /** The command line, quoted for a POSIX shell. */
    public String commandLine() {
        List<String> words = new ArrayList<>(List.of("replispark", command));
        options.forEach((name, value) -> {
            if (value instanceof List<?> values && REPEATED.contains(name)) {
                values.forEach(each ->
                        words.add((name.equals(FILES) ? "" : "--" + name + " ") + Words.shellQuote(text(each))));
            } else if (Boolean.TRUE.equals(value)) {
                words.add("--" + name);
            } else if (value != null && !(value instanceof Boolean)) {
                words.add("--" + name + (text(value).startsWith("-") ? "=" : " ") + Words.shellQuote(text(value)));
            }
        });
        return String.join(" ", words);
    }

    /** The part of run.json that every command has. */
    Map<String, @Nullable Object> record(JavaSparkContext spark) {
        Instant now = Instant.now();
        Map<String, @Nullable Object> record = new LinkedHashMap<>();
        record.put("spark_version", spark.version());
        record.put("java_version", System.getProperty("java.version"));
        record.put("master", Locations.redact(spark.master()));
        record.put("started", started.truncatedTo(ChronoUnit.SECONDS).toString());
        record.put("finished", now.truncatedTo(ChronoUnit.SECONDS).toString());
        record.put("seconds", Duration.between(started, now).toMillis() / 1000.0);
        record.put("command", commandLine());
        record.put("options", options);
        record.put("application_id", spark.sc().applicationId());
        return record;
    }

    private static String text(Object value) {
        if (value instanceof List<?> values) {
            return values.stream().map(Invocation::text).collect(Collectors.joining(","));
        }
        return value instanceof Double number
                ? (number > 0 && number < 1e-6 ? Words.small(number) : Words.decimal(number))
                : value.toString();
    }
}
