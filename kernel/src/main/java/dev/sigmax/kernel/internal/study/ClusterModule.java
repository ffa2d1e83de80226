package dev.sigmax.kernel.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.setup.Installation;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Finds the optional cluster module and Spark. In a checkout, it builds them when they are first needed. */
final class ClusterModule {
    private ClusterModule() {}

    /** The folder of Sigmax's own libraries. */
    static Path libraries() {
        var jar = ClusterModule.class.getProtectionDomain().getCodeSource().getLocation();
        return Objects.requireNonNull(Path.of(URI.create(jar.toString())).getParent());
    }

    /** The driver's class path. A cluster's own Spark, in SPARK_HOME, is preferred to the one that was built with. */
    static String classPath(Path libraries) throws IOException {
        var root = Installation.root();
        var target = root.resolve("cluster/target");
        var jar = target.resolve("sigmax-cluster.jar");
        if (Files.exists(root.resolve("cluster/pom.xml"))) {
            var stamp = target.resolve("built-for");
            // A checkout's build folder is named after the content of its sources.
            String wanted = libraries + " " + lastChange(root.resolve("cluster/src"), root.resolve("cluster/pom.xml"));
            if (!Files.exists(jar)
                    || !Files.exists(stamp)
                    || !Files.readString(stamp).equals(wanted)) {
                build(root);
                Files.writeString(stamp, wanted);
            }
        } else {
            throw new SigmaxException("This copy of Sigmax does not carry Spark: run the study from a checkout.");
        }
        String home = System.getenv("SPARK_HOME");
        var spark = home == null || home.isBlank() ? target.resolve("spark") : Path.of(home, "jars");
        if (!Files.isDirectory(spark)) {
            throw new SigmaxException("There is no Spark in " + spark + ": point SPARK_HOME at one, or unset it.");
        }
        String version = Installation.version();
        return String.join(
                File.pathSeparator,
                jar.toString(),
                libraries.resolve("kernel-" + version + ".jar").toString(),
                libraries.resolve("solvers-" + version + ".jar").toString(),
                spark + File.separator + "*");
    }

    private static long lastChange(Path folder, Path file) throws IOException {
        try (var files = Files.walk(folder)) {
            return files.mapToLong(path -> path.toFile().lastModified())
                    .reduce(file.toFile().lastModified(), Math::max);
        }
    }

    private static void build(Path root) throws IOException {
        System.err.println("Building the cluster module. The first time, this fetches about 220 MB of Spark.");
        var maven = new ProcessBuilder(List.of(
                        Installation.isWindows() ? "mvn.cmd" : "mvn",
                        "--batch-mode",
                        "--quiet",
                        "-Pcluster",
                        "-Dmaven.test.skip",
                        "package"))
                .directory(root.toFile())
                .redirectErrorStream(true)
                .start();
        byte[] said = maven.getInputStream().readAllBytes();
        if (maven.onExit().join().exitValue() != 0) {
            System.err.writeBytes(said);
            throw new SigmaxException("The cluster module could not be built: see Maven's message above.");
        }
    }
}
