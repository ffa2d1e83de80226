package dev.sigmax.internal.linalg;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.sigmax.base.SigmaxException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An OpenBLAS or MKL that is installed on this machine. It is called through JNA, because the bundled library's own glue
 * needs as new a C library as that library does.
 */
record ExternalLibrary(String file, String version) {
    /** Debian and Ubuntu keep LAPACK's C interface apart from their OpenBLAS, in this library. */
    private static final String LAPACKE = "liblapacke.so.3";

    private static final Pattern MKL_VERSION = Pattern.compile("Version (\\S+)");

    /** MKL's code for its interface with 32-bit integers. */
    private static final int LP64 = 0;

    /** Binds the first candidate that serves. If none does, the error has the fault, each one's reason and the advice. */
    static ExternalLibrary load(List<String> candidates, int threads, String fault, String advice) {
        var reasons = new ArrayList<String>();
        for (String candidate : candidates) {
            boolean opened = false;
            try {
                var library = NativeLibrary.getInstance(candidate);
                opened = true;
                return bind(library, candidate, threads);
            } catch (LinkageError e) {
                if (opened || new File(candidate).isFile()) {
                    reasons.add(" " + candidate + ": " + reason(e) + ".");
                }
            }
        }
        throw new SigmaxException(
                fault + "." + (reasons.isEmpty() ? " None was found." : String.join("", reasons)) + " " + advice);
    }

    /** JNA puts the loader's words on the line after its own. */
    private static String reason(LinkageError e) {
        var lines = String.valueOf(e.getMessage()).lines().toList();
        return lines.get(Math.min(1, lines.size() - 1)).replace("\0", "");
    }

    private static ExternalLibrary bind(NativeLibrary library, String name, int threads) {
        String version;
        if (has(library, "openblas_get_config")) {
            version = setUpOpenBlas(library, threads);
        } else if (has(library, "MKL_Get_Version_String")) {
            version = setUpMkl(library, threads);
        } else {
            throw new UnsatisfiedLinkError("it is neither OpenBLAS nor MKL");
        }
        var lapack = has(library, "LAPACKE_dpotrf") ? library : lapacke(name);
        Native.register(Lapacke.External.class, lapack);
        Native.register(ComplexLapacke.External.class, lapack);
        Native.register(Cblas.External.class, library);
        return new ExternalLibrary(name, version);
    }

    private static String setUpOpenBlas(NativeLibrary library, int threads) {
        String options = library.getFunction("openblas_get_config").invokeString(new Object[0], false);
        if (options.contains("USE64BITINT")) {
            throw new UnsatisfiedLinkError("it counts in 64-bit integers, and Sigmax needs the usual build with 32");
        }
        library.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {threads});
        return options.replaceFirst("^(OpenBLAS \\S+).*", "$1");
    }

    private static String setUpMkl(NativeLibrary library, int threads) {
        library.getFunction("MKL_Set_Interface_Layer").invokeInt(new Object[] {LP64});
        library.getFunction("MKL_Set_Num_Threads").invokeVoid(new Object[] {threads});
        var text = new byte[256];
        library.getFunction("MKL_Get_Version_String").invokeVoid(new Object[] {text, text.length - 1});
        var version = MKL_VERSION.matcher(Native.toString(text));
        return version.find() ? "MKL " + version.group(1) : "MKL";
    }

    private static NativeLibrary lapacke(String beside) {
        var neighbour = new File(new File(beside).getParent(), LAPACKE);
        try {
            return NativeLibrary.getInstance(neighbour.isFile() ? neighbour.getAbsolutePath() : LAPACKE);
        } catch (UnsatisfiedLinkError absent) {
            var error = new UnsatisfiedLinkError("it lacks LAPACKE, which Debian and Ubuntu package as liblapacke");
            error.initCause(absent);
            throw error;
        }
    }

    private static boolean has(NativeLibrary library, String function) {
        try {
            library.getFunction(function);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }
}
