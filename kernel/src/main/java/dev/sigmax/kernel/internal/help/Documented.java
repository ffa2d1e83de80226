package dev.sigmax.kernel.internal.help;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** One of Sigmax's types with its Javadoc, read from the sources that the kernel's jar carries. */
record Documented(String name, String comment, List<Member> members, List<String> parents, boolean isPublic) {
    /** A public method. */
    record Member(String name, String signature, String comment) {}

    private static final String FOLDER = "META-INF/sources";
    private static final Map<String, String> RESOURCES = new HashMap<>();
    private static final Map<String, Optional<Documented>> PARSED = new HashMap<>();

    /** The public top-level type of this simple name. */
    static Optional<Documented> named(String name) {
        return parsed(name).filter(Documented::isPublic);
    }

    /** The same for any type, since a public one may inherit through one that is not. */
    private static synchronized Optional<Documented> parsed(String name) {
        try {
            if (RESOURCES.isEmpty()) {
                index();
            }
            String resource = RESOURCES.get(name + ".java");
            if (resource != null && !PARSED.containsKey(name)) {
                PARSED.put(name, parse(Resources.text(resource)));
            }
            return PARSED.getOrDefault(name, Optional.empty());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The public types that declare a documented method of this name. */
    static synchronized List<Documented> declaring(String member) {
        parsed("");
        return RESOURCES.entrySet().stream()
                .filter(file -> file.getKey().endsWith(".java")
                        && Resources.text(file.getValue()).contains(" " + member + "("))
                .map(file -> file.getKey().replace(".java", ""))
                .sorted()
                .flatMap(name -> named(name).stream())
                .filter(type ->
                        type.members().stream().anyMatch(one -> one.name().equals(member)))
                .toList();
    }

    /** Its own methods, and then those that it inherits. */
    List<Member> allMembers() {
        var all = new LinkedHashMap<String, Member>();
        Stream.concat(
                        members.stream(),
                        parents.stream()
                                .flatMap(parent -> parsed(parent).stream())
                                .flatMap(parent -> parent.allMembers().stream()))
                .forEach(member -> all.putIfAbsent(
                        member.signature().substring(member.signature().indexOf(member.name() + "(")), member));
        return List.copyOf(all.values());
    }

    private static void index() throws IOException, URISyntaxException {
        var location = Path.of(Documented.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (var jar = Files.isDirectory(location) ? null : FileSystems.newFileSystem(location)) {
            var root = jar == null ? location : jar.getPath("/");
            try (var files = Files.walk(root.resolve(FOLDER))) {
                files.forEach(file -> RESOURCES.put(
                        String.valueOf(file.getFileName()),
                        "/" + root.relativize(file).toString().replace('\\', '/')));
            }
        }
    }

    private static Optional<Documented> parse(String source) throws IOException {
        var file = new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
        var task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, diagnostic -> {}, List.of("-proc:none"), null, List.of(file));
        var trees = Trees.instance(task);
        var unit = task.parse().iterator().next();
        if (unit.getTypeDecls().isEmpty() || !(unit.getTypeDecls().get(0) instanceof ClassTree type)) {
            return Optional.empty();
        }
        var path = new TreePath(new TreePath(unit), type);
        var members = new ArrayList<Member>();
        for (var member : type.getMembers()) {
            if (member instanceof MethodTree method
                    && method.getReturnType() != null
                    && isPublic(method.getModifiers(), type.getKind() == Tree.Kind.INTERFACE)) {
                String comment = trees.getDocComment(new TreePath(path, method));
                if (comment != null) {
                    members.add(new Member(method.getName().toString(), signature(method), comment));
                }
            }
        }
        String comment = Objects.requireNonNullElse(trees.getDocComment(path), "");
        return Optional.of(new Documented(
                type.getSimpleName().toString(),
                comment,
                members,
                parents(type),
                isPublic(type.getModifiers(), false)));
    }

    private static List<String> parents(ClassTree type) {
        return Stream.concat(Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
                .map(parent -> parent.toString().replaceFirst("<.*", ""))
                .toList();
    }

    private static boolean isPublic(ModifiersTree modifiers, boolean byDefault) {
        var flags = modifiers.getFlags();
        return (byDefault ? !flags.contains(Modifier.PRIVATE) : flags.contains(Modifier.PUBLIC))
                && modifiers.getAnnotations().stream()
                        .noneMatch(mark -> mark.getAnnotationType().toString().equals("Internal"));
    }

    private static String signature(MethodTree method) {
        return method.getReturnType() + " " + method.getName()
                + method.getParameters().stream()
                        .map(parameter -> parameter.toString().replaceAll("@\\w+\\s+", ""))
                        .collect(Collectors.joining(", ", "(", ")"));
    }
}
