package dev.sigmax.kernel.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sigmax.kernel.internal.help.Resources;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.terminal.Terminal;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PreloadTest {
    @Test
    void everyPreloadedTypeIsReachedByItsSimpleName() {
        var imports = Resources.imports();
        var types = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.sigmax").stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type ->
                                imports.contains(type.getName()) || imports.contains(type.getPackageName() + ".*"))
                        .toList();
        String code = types.stream()
                .map(type -> type.getSimpleName() + ".class.getName()")
                .collect(Collectors.joining(", ", "List.of(", ")"));
        try (var evaluator = new Evaluator(new Terminal())) {
            assertThat(types).isNotEmpty();
            assertThat(evaluator.evaluate(new Source("types", code)))
                    .isEqualTo(types.stream().map(JavaClass::getName).toList());
        }
    }
}
