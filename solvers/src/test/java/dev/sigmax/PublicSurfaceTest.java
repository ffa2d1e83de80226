package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sigmax.base.Internal;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever public-surface.txt lists must keep working in every later release. */
class PublicSurfaceTest {
    private static final List<? extends Class<?>> TYPES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.sigmax").stream()
                    .map(JavaClass::reflect)
                    .toList();

    private static boolean isPromised(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.getName().contains(".internal.")
                && !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private static boolean isPromised(Member member) {
        return Modifier.isPublic(member.getModifiers())
                && !member.isSynthetic()
                && !((AccessibleObject) member).isAnnotationPresent(Internal.class)
                && !List.of("equals", "hashCode", "toString").contains(member.getName());
    }

    private static Stream<String> signatures(Class<?> type) {
        var members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(PublicSurfaceTest::isPromised)
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString());
        return members.map(line -> line.replace(type.getName() + ".", ""));
    }

    private static Stream<String> lines(Class<?> type) {
        var parents = Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> parent != Object.class && isPromised(parent))
                .map(parent -> "is " + parent.getName());
        return Stream.concat(parents, signatures(type))
                .map(line -> type.getName().substring("dev.sigmax.".length()) + ": "
                        + line.replaceAll("\\b(public|final|default) |\\b(java|dev)(\\.[a-z]+)+\\.", ""));
    }

    @Test
    void theSurfaceIsTheRecordedOne() throws IOException {
        var found = TYPES.stream()
                .filter(PublicSurfaceTest::isPromised)
                .flatMap(PublicSurfaceTest::lines)
                .sorted()
                .toList();
        Files.write(Path.of("target/public-surface.txt"), found);
        var recorded = Files.readAllLines(Path.of("public-surface.txt"));
        assertThat(found).as("a released call may not go or change").containsAll(recorded);
        assertThat(recorded)
                .as("mark a new call @Internal, or copy target/public-surface.txt to keep it for good")
                .containsAll(found);
    }

    @Test
    void noPromisedCallMentionsAnInternalType() {
        var hidden = TYPES.stream()
                .filter(type -> !isPromised(type))
                .map(Class::getName)
                .toList();
        assertThat(TYPES.stream().filter(PublicSurfaceTest::isPromised).flatMap(PublicSurfaceTest::signatures))
                .isNotEmpty()
                .filteredOn(line -> Arrays.stream(line.split("[^\\w.$]+")).anyMatch(hidden::contains))
                .isEmpty();
    }
}
