package dev.sigmax.kernel.internal.setup;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.NativeLibrary;
import dev.sigmax.internal.linalg.NativeMemory;
import dev.sigmax.view.Card;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What Sigmax runs on. */
public final class Doctor {
    private Doctor() {}

    /** Loads OpenBLAS. It names the kernel that it picks only on standard error, so a second process asks it. */
    public static void main(String[] unused) {
        NativeLibrary.load();
    }

    /** The findings, in a bad tone if nothing can be solved. */
    public static Card examine() throws IOException {
        var facts = new ArrayList<Card.Fact>();
        var faults = new ArrayList<String>();
        facts.add(new Card.Fact("JDK", System.getProperty("java.version") + ", " + System.getProperty("java.home")));
        try {
            NativeLibrary.load();
            String build = NativeLibrary.build();
            facts.add(new Card.Fact("BLAS", build.startsWith("MKL") ? build : build + ", kernel " + blasKernel()));
            facts.add(new Card.Fact("BLAS from", NativeLibrary.origin()));
            facts.add(new Card.Fact("threads", Integer.toString(NativeLibrary.threads())));
        } catch (SigmaxException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
        facts.add(new Card.Fact(
                "memory",
                "up to " + Words.bytes((double) NativeMemory.limit()) + " of matrices, and "
                        + Words.bytes((double) Runtime.getRuntime().maxMemory()) + " of heap"));
        facts.add(new Card.Fact(
                "Jupyter", Lab.existing().map(Doctor::describe).orElse("none yet; sigmax lab provides it")));
        var data = KernelSpec.userData();
        facts.add(new Card.Fact(
                "kernel",
                KernelSpec.isInstalled(data)
                        ? "registered in " + data
                        : "not registered for this user; sigmax install does that"));
        return new Card(
                "Sigmax " + Installation.version(), faults.isEmpty() ? Card.Tone.GOOD : Card.Tone.BAD, facts, faults);
    }

    private static String describe(List<String> lab) {
        var command = new ArrayList<>(lab);
        command.add("--version");
        var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        return "JupyterLab " + Programs.output(builder).orElse("that does not start") + ", " + lab.get(0);
    }

    private static String blasKernel() {
        var java = Path.of(System.getProperty("java.home"), "bin", "java");
        var builder = new ProcessBuilder(
                java.toString(), "-cp", System.getProperty("java.class.path"), Doctor.class.getName());
        builder.redirectErrorStream(true).environment().put("OPENBLAS_VERBOSE", "2");
        var core =
                Pattern.compile("Core: (\\w+)").matcher(Programs.output(builder).orElse(""));
        return (core.find() ? core.group(1) : "fixed at build time")
                + (System.getenv("OPENBLAS_CORETYPE") == null ? "" : " (set by OPENBLAS_CORETYPE)");
    }
}
