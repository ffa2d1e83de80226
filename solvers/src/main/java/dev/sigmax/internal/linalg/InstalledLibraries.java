package dev.sigmax.internal.linalg;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Where an OpenBLAS or an MKL may be: files that exist, and then bare names for the system's loader to look up. */
final class InstalledLibraries {
    /** Red Hat's threaded build has a "p" in its name. */
    private static final List<String> OPENBLAS =
            List.of("libopenblasp.so.0", "libopenblas.so.0", "libopenblas.0.dylib", "openblas.dll", "libopenblas.dll");

    private static final List<String> MKL = List.of(
            "libmkl_rt.so.3",
            "libmkl_rt.so.2",
            "libmkl_rt.so.1",
            "libmkl_rt.so",
            "libmkl_rt.dylib",
            "mkl_rt.3.dll",
            "mkl_rt.2.dll",
            "mkl_rt.dll");

    private static final List<String> BOTH =
            Stream.concat(OPENBLAS.stream(), MKL.stream()).toList();

    private static final List<String> SUBFOLDERS = List.of("", "lib", "lib64", "lib/intel64", "Library/bin", "bin");

    private InstalledLibraries() {}

    static List<String> all() {
        return anywhere(BOTH);
    }

    /** Those that "openblas", "mkl", a folder or a file stands for. */
    static List<String> named(String wanted) {
        var file = new File(wanted);
        return switch (wanted.toLowerCase(Locale.ROOT)) {
            case "openblas" -> anywhere(OPENBLAS);
            case "mkl" -> anywhere(MKL);
            default ->
                file.isDirectory()
                        ? under(wanted, BOTH).toList()
                        : List.of(file.isFile() ? file.getAbsolutePath() : wanted);
        };
    }

    private static List<String> anywhere(List<String> names) {
        // A kernel that Jupyter starts may have no active environment, but conda keeps its JDK in lib/jvm of one.
        var jdk = new File(System.getProperty("java.home"));
        String aroundJdk = jdk.getName().equals("jvm") ? jdk.getParent() : null;
        var files = Stream.of(System.getenv("CONDA_PREFIX"), System.getenv("MKLROOT"), aroundJdk)
                .filter(Objects::nonNull)
                .filter(prefix -> !prefix.isBlank())
                .flatMap(prefix -> under(prefix, names));
        String mapped = System.mapLibraryName("");
        String suffix = mapped.substring(mapped.lastIndexOf('.'));
        return Stream.concat(files, names.stream().filter(name -> name.contains(suffix)))
                .distinct()
                .toList();
    }

    private static Stream<String> under(String prefix, List<String> names) {
        return SUBFOLDERS.stream()
                .flatMap(folder -> names.stream().map(name -> new File(new File(prefix, folder), name)))
                .filter(File::isFile)
                .map(File::getAbsolutePath);
    }
}
