package org.replispark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;

class ArchitectureTest {
    private static final String ROOT = "org.replispark";
    private static final int MOST_FILES = 15;

    /** The packages in the order of the list in docs/architecture.md, which this test holds true. */
    private static final List<String> ROOMS = Stream.concat(
                    Stream.of(ROOT),
                    Pattern.compile("[:,] `([a-z0-9.]+)`")
                            .matcher(Rows.text(Path.of("docs", "architecture.md"))
                                    .replaceFirst("(?s).*\n## Packages\n.*?(\n- .*?)\n## .*", "$1"))
                            .results()
                            .map(row -> ROOT + "." + row.group(1)))
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(new ImportOption.DoNotIncludeJars())
            .importPackages("org.replispark");

    @Test
    void theManualListsEveryPackage() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(ROOMS);
    }

    /** The API's enums must stay where they were released, and are words that any package may use. */
    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .filteredOn(use -> !(use.getTargetClass().getBaseComponentType().isEnum()
                        && use.getTargetClass().getBaseComponentType().isAnnotatedWith(PublicApi.class)))
                .filteredOn(use -> ROOMS.indexOf(use.getTargetClass().getPackageName())
                        > ROOMS.indexOf(use.getOriginClass().getPackageName()))
                .isEmpty();
    }

    @Test
    void noPackageIsCrowded() {
        Map<String, Long> files = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files).allSatisfy((room, count) -> assertThat(count).as(room).isLessThanOrEqualTo(MOST_FILES));
    }

    @Test
    void onlyTheSparkPackageHandlesUntypedBytesBetweenTasks() throws IOException {
        Pattern untyped = Pattern.compile("RDD<[^;=(]*byte\\[]|\\.(persist|partitionBy|treeReduce)\\(");
        try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
            assertThat(files.filter(file -> Files.isRegularFile(file)
                            && untyped.matcher(Rows.text(file)).find()))
                    .isNotEmpty()
                    .allMatch(file -> file.getParent().endsWith("spark"));
        }
    }

    @Test
    void theStatisticsAndTheReaderNeedNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        ROOMS.subList(0, ROOMS.indexOf(ROOT + ".spark")).toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(CLASSES);
    }

    @Test
    void thePublicApiExposesNoInternalType() {
        List<JavaClass> exposed = CLASSES.stream()
                .filter(type -> type.isAnnotatedWith(PublicApi.class))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
                .filter(type -> type.getPackageName().startsWith("org.replispark"))
                .toList();
        assertThat(exposed).isNotEmpty().allMatch(type -> type.isAnnotatedWith(PublicApi.class));
    }
}
