package dev.sigmax.kernel.internal.eval;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.UserPaths;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Runtimes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import org.dflib.jjava.jupyter.kernel.util.PathsHandler;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.artifact.JavaScopes;
import org.eclipse.aether.util.filter.DependencyFilterUtils;

/** Finds the libraries that {@code %jars} and {@code %maven} name. */
final class Libraries {
    private Libraries() {}

    /** The jars and folders of classes that match some patterns. */
    static List<Path> jars(List<String> patterns) {
        var found = new ArrayList<Path>();
        for (String pattern : patterns) {
            String path = UserPaths.expand(pattern);
            var matches = path.matches(".*[*?].*") ? glob(path) : List.of(Path.of(path));
            if (matches.isEmpty() || !Files.exists(matches.get(0))) {
                throw new SigmaxException(
                        "No file matches " + pattern + " from " + Path.of("").toAbsolutePath() + ": check the path.");
            }
            matches.stream()
                    .sorted()
                    .forEach(match -> found.add(checked(match.toAbsolutePath().normalize())));
        }
        return found;
    }

    /** Artifacts and all that they need to run, fetched as the user's Maven settings say. */
    static List<Path> maven(List<String> coordinates) {
        var dependencies = coordinates.stream()
                .map(one -> new Dependency(artifact(one), JavaScopes.COMPILE))
                .toList();
        var overrides = ContextOverrides.create().withUserSettings(true).build();
        try (var maven = Runtimes.INSTANCE.getRuntime().create(overrides)) {
            var request = new DependencyRequest(
                    new CollectRequest(dependencies, List.of(), maven.remoteRepositories()),
                    DependencyFilterUtils.classpathFilter(JavaScopes.RUNTIME));
            return maven
                    .repositorySystem()
                    .resolveDependencies(maven.repositorySystemSession(), request)
                    .getArtifactResults()
                    .stream()
                    .map(result -> result.getArtifact().getFile().toPath())
                    .filter(path -> path.toString().endsWith(".jar"))
                    .toList();
        } catch (DependencyResolutionException e) {
            throw new SigmaxException(
                    "Maven could not fetch " + String.join(" and ", coordinates) + " (" + reasons(e)
                            + "): check the coordinates, the network and ~/.m2/settings.xml.",
                    e);
        }
    }

    /** Maven's own message says which step failed. Why it did is in the causes. */
    private static String reasons(Throwable failure) {
        var text = new StringBuilder(String.valueOf(failure.getMessage()));
        for (var cause = failure.getCause(); cause != null; cause = cause.getCause()) {
            String reason = Objects.requireNonNullElse(
                    cause.getMessage(), cause.getClass().getSimpleName());
            if (text.indexOf(reason) < 0) {
                text.append(": ").append(reason);
            }
        }
        return text.toString();
    }

    private static List<Path> glob(String pattern) {
        try {
            return PathsHandler.resolveGlobs(pattern);
        } catch (RuntimeException noSuchFolder) {
            return List.of();
        }
    }

    /** One broken jar on the class path would make every later cell fail to compile. */
    private static Path checked(Path library) {
        try {
            if (!Files.isDirectory(library)) {
                new JarFile(library.toFile()).close();
            }
            return library;
        } catch (IOException e) {
            throw new SigmaxException(library + " is not a jar: name only jars and folders of classes.", e);
        }
    }

    /** Reads Maven's group:artifact[:type[:classifier]]:version, and Gradle's group:artifact:version:classifier. */
    private static Artifact artifact(String coordinates) {
        String[] parts = coordinates.split(":", -1);
        if (parts.length == 4 && parts[2].matches("\\d.*")) {
            return new DefaultArtifact(parts[0], parts[1], parts[3], "jar", parts[2]);
        }
        try {
            return new DefaultArtifact(coordinates);
        } catch (IllegalArgumentException e) {
            throw new SigmaxException(
                    "\"" + coordinates
                            + "\" are not Maven coordinates: write group:artifact:version, or group:artifact:jar:classifier:version.",
                    e);
        }
    }
}
