package dev.sigmax;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "base",
            "internal.linalg",
            "data",
            "view",
            "parts",
            "internal.maps",
            "internal.functions",
            "internal.cones",
            "internal.problem",
            "internal.expr",
            "internal.compile",
            "internal.certify",
            "internal.methods",
            "internal.run",
            "solve",
            "dsl",
            "models",
            "reports",
            "gallery",
            "internal.formats",
            "io",
            "internal.fingerprint",
            "internal.study",
            "study");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.sigmax");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.sigmax." + name + "..").toArray(String[]::new);
    }

    @Test
    void packagesDependOneWay() {
        for (int k = 0; k < ORDER.size() - 1; k++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(ORDER.subList(k, k + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(k + 1, ORDER.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void everyPackageHasItsPlace() {
        noClasses().should().resideOutsideOfPackages(packages(ORDER)).check(CLASSES);
    }

    @Test
    void onlyLinalgCallsNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.sigmax.internal.linalg")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.bytedeco..", "com.sun.jna..")
                .check(CLASSES);
    }

    /** A direct call would fail wherever an installed library stands in for the bundled one. */
    @Test
    void routinesAreCalledThroughCblasAndLapacke() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Cblas|Lapacke|ComplexLapacke|NativeLibrary)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.bytedeco.openblas..")
                .check(CLASSES);
    }

    @Test
    void methodsNeverPrint() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.sigmax.internal..", "dev.sigmax.solve")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
