package org.replispark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import org.replispark.cli.runtime.SparkRuntime;

/** The entry point of {@code bin/replispark} and of {@code spark-submit}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(System.out, false, UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        Cli cli = new Cli(out, err);
        int status = cli.execute(arguments);
        if (SparkRuntime.EMBEDDED) {
            System.exit(status);
        }
        // Under a cluster manager a job that exits counts as failed, and in a host's session the JVM is not ours to
        // end.
        if (status != 0) {
            // YARN shows what is thrown as the application's diagnostics.
            if (SparkRuntime.isRunning() || SparkRuntime.isYarnsDriver()) {
                throw new IllegalStateException(
                        "replispark failed with exit status " + status + ": " + cli.lastError());
            }
            System.exit(status);
        }
    }
}
