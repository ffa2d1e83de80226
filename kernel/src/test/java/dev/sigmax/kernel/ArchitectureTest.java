package dev.sigmax.kernel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses KERNEL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.sigmax.kernel");

    @Test
    void packagesDependOneWay() {
        SlicesRuleDefinition.slices()
                .matching("dev.sigmax.(**)")
                .should()
                .beFreeOfCycles()
                .check(KERNEL);
    }

    @ParameterizedTest
    @CsvSource({
        "jdk.jshell.., ..editor ..source",
        "com.sun.source.., ..compiler ..operators ..help",
        "org.objectweb.., ..linking",
        "org.zeromq.., ..jupyter",
        "picocli.., ..cli",
        "..cli, ..cli"
    })
    void eachLibraryStaysInItsPackage(String library, String owners) {
        noClasses()
                .that()
                .resideOutsideOfPackages(owners.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(KERNEL);
    }
}
