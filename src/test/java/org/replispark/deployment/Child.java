package org.replispark.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.replispark.testing.Outcome;

/** A process that a test has started. Closing it ends it and its own children, and no others. */
final class Child implements AutoCloseable {
    static final Path PROJECT = Path.of("").toAbsolutePath();
    static final Path JAR = PROJECT.resolve("target/replispark.jar");
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final String JVM_OPTIONS = "@" + PROJECT.resolve("bin/jvm.options");

    private static final Duration PATIENCE = Duration.ofMinutes(8);

    private final Process process;
    private final Path out;
    private final Path err;

    Child(Path directory, Map<String, String> environment, Object... command) {
        try {
            Path logs = Files.createDirectories(PROJECT.resolve("target/process-logs"));
            out = Files.createTempFile(logs, "", ".out");
            err = Path.of(out.toString().replace(".out", ".err"));
            ProcessBuilder builder = new ProcessBuilder(Outcome.words(command))
                    .directory(directory.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(Map.of("REPLISPARK_CACHE", "off", "AWS_EC2_METADATA_DISABLED", "true"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command to its end. */
    static Outcome run(Path directory, Map<String, String> environment, Object... command) {
        try (Child child = new Child(directory, environment, command)) {
            return child.outcome();
        }
    }

    /** For a JVM that Spark starts, as one string. */
    static String sparksJavaOptions() throws IOException {
        return Files.readAllLines(PROJECT.resolve("bin/jvm.options")).stream()
                .filter(line -> line.startsWith("--add-opens"))
                .collect(Collectors.joining(" ", "", " -XX:TieredStopAtLevel=1"));
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void await(String what, BooleanSupplier happened) {
        Instant deadline = Instant.now().plus(PATIENCE.dividedBy(2));
        while (!happened.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("gave up waiting for " + what);
            }
            try {
                Thread.sleep(20);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    /** Waits for something that must happen while this process runs. */
    void awaitWhileAlive(String what, BooleanSupplier happened) {
        await(what, () -> {
            if (!process.isAlive()) {
                throw new AssertionError("the process ended before " + what + ":\n" + output());
            }
            return happened.getAsBoolean();
        });
    }

    Outcome outcome() {
        try {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError("the process did not end:\n" + output());
            }
            return new Outcome(process.exitValue(), read(out), read(err));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    String output() {
        return read(out) + read(err);
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
