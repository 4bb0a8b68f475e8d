package org.replispark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package uses only those before it, as docs/architecture.md says. */
    private static final List<String> LAYERS =
            List.of("stats", "table", "storage", "sumstats", "source", "analysis", "simulation", "output", "cli");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(new ImportOption.DoNotIncludeJars())
            .importPackages("org.replispark");

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        noClasses()
                .that()
                .resideInAPackage("org.replispark")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(0, LAYERS.size()))
                .check(CLASSES);
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layer, layer + 1))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(layer + 1, LAYERS.size()))
                    .check(CLASSES);
        }
    }

    @Test
    void theStatisticsAndTheReaderNeedNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, LAYERS.indexOf("source")))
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

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(name -> "org.replispark." + name + "..")
                .toArray(String[]::new);
    }
}
