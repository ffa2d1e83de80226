package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;

/** Loads OpenBLAS once, and says why if it cannot. There is no fallback in Java. */
public final class NativeLibrary {
    private static volatile boolean loaded;

    private NativeLibrary() {}

    /** Loads the library if need be, and applies the cap in {@code SIGMAX_THREADS}. */
    public static void load() {
        if (!loaded) {
            loadOnce();
        }
    }

    private static synchronized void loadOnce() {
        if (loaded) {
            return;
        }
        int threads = threads();
        try {
            Loader.load(openblas.class);
            openblas.blas_set_num_threads(threads);
        } catch (LinkageError e) {
            throw new SigmaxException(
                    "OpenBLAS did not load for " + Loader.getPlatform() + " (" + e.getMessage()
                            + "): use a build of Sigmax for this platform, and check that ~/.javacpp can be written.",
                    e);
        }
        loaded = true;
    }

    /** The library's name and version, and the platform that it is built for. */
    public static String build() {
        return openblas.OPENBLAS_VERSION.strip() + " for " + Loader.getPlatform();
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
