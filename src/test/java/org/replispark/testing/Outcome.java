package org.replispark.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.replispark.cli.Cli;

/** What a command did. */
public record Outcome(int status, String out, String err) {

    /** Runs the real command line in this JVM, on the shared Spark. An argument may be a list of arguments. */
    public static Outcome of(Object... arguments) {
        if (arguments.length > 0 && !arguments[0].equals("inspect")) {
            LocalSpark.session();
        }
        return alone(arguments);
    }

    /** The same, with whatever Spark is or is not running. */
    public static Outcome alone(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new Cli(new PrintWriter(out), new PrintWriter(err))
                .execute(words(arguments).toArray(new String[0]));
        return new Outcome(status, out.toString(), err.toString());
    }

    public static List<String> words(Object... arguments) {
        return Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof List<?> list
                        ? words(list.toArray()).stream()
                        : Stream.of(argument.toString()))
                .toList();
    }

    @CanIgnoreReturnValue
    public Outcome succeeded() {
        assertThat(status).as("exit status, after:%n%s%n%s", out, err).isZero();
        return this;
    }

    /** Asserts exit status 1, on which a scheduler retries, and one plain message that says these things. */
    @CanIgnoreReturnValue
    public Outcome failed(String... saying) {
        assertThat(status).as("exit status, after:%n%s%n%s", out, err).isEqualTo(1);
        assertThat(err).containsOnlyOnce("error: ").contains(saying).doesNotContain("Exception", "\tat ");
        return this;
    }

    /** Asserts exit status 2 and one plain message that says these things. */
    @CanIgnoreReturnValue
    public Outcome refused(String... saying) {
        assertThat(status).as("exit status, after:%n%s%n%s", out, err).isEqualTo(2);
        assertThat(err).containsOnlyOnce("error: ").contains(saying).doesNotContain("Exception", "\tat ");
        return this;
    }
}
