package dev.sigmax.io;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormatPackagesTest {
    private static final String ROOT = "dev.sigmax.internal.formats";

    /** Each package may use only those before it. The root, which hands a file to its format, comes last. */
    private static final String[] ORDER = Stream.of(
                    ".stream", ".table", ".workbook", ".array", ".graph", ".conic", ".solution", "")
            .map(name -> ROOT + name)
            .toArray(String[]::new);

    @Test
    void theFormatsDependOneWay() {
        var classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(ROOT);
        noClasses().should().resideOutsideOfPackages(ORDER).check(classes);
        for (int k = 0; k < ORDER.length - 1; k++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER[k])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(ORDER, k + 1, ORDER.length))
                    .check(classes);
        }
    }
}
