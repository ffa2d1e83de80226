package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/**
 * Loads BLAS and LAPACK once, and says why if it cannot: the library that {@code SIGMAX_BLAS} names, or else the bundled
 * OpenBLAS, or else one that is installed. There is no fallback in Java.
 */
public final class NativeLibrary {
    private static final Pattern MISSING_VERSION = Pattern.compile("GLIBC_[\\d.]+' not found");

    private static volatile boolean loaded;

    // These two are written once, before the flag above.
    private static @Nullable ExternalLibrary external;
    private static String origin = "";

    private NativeLibrary() {}

    /** Loads the library if need be, and applies the cap in {@code SIGMAX_THREADS}. */
    public static void load() {
        if (!loaded) {
            loadOnce();
        }
    }

    /** Whether the library is another than the bundled one. */
    public static boolean isExternal() {
        load();
        return external != null;
    }

    private static synchronized void loadOnce() {
        if (loaded) {
            return;
        }
        int threads = threads();
        String wanted =
                Objects.requireNonNullElse(System.getenv("SIGMAX_BLAS"), "").strip();
        if (!wanted.isEmpty() && !wanted.equals("bundled")) {
            external = ExternalLibrary.load(
                    InstalledLibraries.named(wanted),
                    threads,
                    "SIGMAX_BLAS is \"" + wanted + "\", but that gives no usable library",
                    "Set it to openblas, to mkl, or to the library's file or folder.");
            origin = external.file() + ", named by SIGMAX_BLAS";
        } else {
            loadBundled(threads, wanted.isEmpty());
        }
        loaded = true;
    }

    private static void loadBundled(int threads, boolean mayFallBack) {
        try {
            Loader.load(openblas.class);
            openblas.blas_set_num_threads(threads);
            origin = "bundled";
        } catch (LinkageError e) {
            String fault = "bundled OpenBLAS " + whyNotLoaded(e);
            if (!mayFallBack) {
                throw new SigmaxException("The " + fault + ": unset SIGMAX_BLAS, or let it name another library.", e);
            }
            external = ExternalLibrary.load(
                    InstalledLibraries.all(),
                    threads,
                    "The " + fault + ", and no installed OpenBLAS or MKL can take its place",
                    "Install one, as with \"conda install libopenblas\", or set SIGMAX_BLAS to its file.");
            origin = external.file() + ", because the " + fault;
        }
    }

    /** The loader's own message is of the last place in which it looked. The reason lies among its causes. */
    static String whyNotLoaded(Throwable failure) {
        var root = failure;
        for (var cause = failure; cause != null; cause = cause.getCause()) {
            if (MISSING_VERSION.matcher(String.valueOf(cause.getMessage())).find()) {
                return "needs glibc 2.34 or later, which this system does not have";
            }
            root = cause;
        }
        return "did not load (" + root.getMessage() + "; it needs a build of Sigmax for " + Loader.getPlatform()
                + ", and a ~/.javacpp that can be written)";
    }

    /** The library's name and version, and the platform that it is built for. */
    public static String build() {
        load();
        return (external != null ? external.version() : openblas.OPENBLAS_VERSION.strip()) + " for "
                + Loader.getPlatform();
    }

    /** "bundled", or the library's file and why it was taken. */
    public static String origin() {
        load();
        return origin;
    }

    /** The number of threads that BLAS may use: all processors, or the cap in {@code SIGMAX_THREADS}. */
    public static int threads() {
        int processors = Runtime.getRuntime().availableProcessors();
        String cap = System.getenv("SIGMAX_THREADS");
        if (cap == null || cap.isBlank()) {
            return processors;
        }
        if (!cap.strip().matches("[1-9][0-9]{0,5}")) {
            throw new SigmaxException("SIGMAX_THREADS is \"" + cap + "\": set it to a whole number of at least 1.");
        }
        return Math.min(processors, Integer.parseInt(cap.strip()));
    }
}
