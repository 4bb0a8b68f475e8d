package org.replispark.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.PublicApi;
import org.replispark.cli.Main;

/** Holds the public API to the list of what has been released. A line of that list is never changed or removed. */
class PublicApiTest {
    private static final Path RELEASED = Path.of("src", "test", "fixtures", "public-api.txt");
    private static final List<String> PRESENT = new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .withImportOption(new ImportOption.DoNotIncludeJars())
                    .importPackages("org.replispark")
                    .stream()
                    .filter(type -> type.isAnnotatedWith(PublicApi.class) || type.isEquivalentTo(Main.class))
                    .flatMap(type -> signatures(type.reflect()))
                    .sorted()
                    .toList();

    @Test
    void nothingThatWasReleasedHasGone() throws IOException {
        assertThat(lacking(Files.readAllLines(RELEASED), PRESENT))
                .as("released, but no longer there")
                .isEmpty();
    }

    @Test
    void whateverIsPublicNowIsListedSoThatItStays() throws IOException {
        assertThat(lacking(PRESENT, Files.readAllLines(RELEASED)))
                .as("to be added to %s", RELEASED)
                .isEmpty();
    }

    private static String lacking(List<String> wanted, List<String> there) {
        return wanted.stream().filter(line -> !there.contains(line)).collect(Collectors.joining("\n"));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> supertypes = Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
                // These two give a caller nothing to call.
                .filter(parent -> parent != null && parent != Object.class && parent != Cloneable.class)
                .map(parent -> type.getName() + " is a " + parent.getName());
        Stream<String> members = Stream.of(
                        Stream.of(type.getDeclaredFields()).map(field -> field.toGenericString()),
                        Stream.of(type.getDeclaredConstructors()).map(made -> made.toGenericString()),
                        Stream.of(type.getDeclaredMethods())
                                .map(method -> method.toGenericString() + (method.isVarArgs() ? " varargs" : "")))
                .flatMap(Function.identity())
                .filter(signature -> signature.matches("(public|protected) .*"));
        String itself = Modifier.toString(type.getModifiers()) + " type " + type.getName();
        return Stream.of(Stream.of(itself), supertypes, members).flatMap(Function.identity());
    }
}
