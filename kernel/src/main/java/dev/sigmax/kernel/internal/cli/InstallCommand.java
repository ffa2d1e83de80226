package dev.sigmax.kernel.internal.cli;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.setup.KernelSpec;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sigmax install}. */
@Command(name = "install", description = "Registers the kernel with Jupyter, under the name sigmax.")
final class InstallCommand implements Callable<Integer> {
    @Option(names = "--user", description = "For this user. This is the default.")
    boolean user;

    @Option(names = "--sys-prefix", description = "In the active Python environment.")
    boolean environment;

    @Option(names = "--prefix", paramLabel = "DIR", description = "In DIR/share/jupyter.")
    @Nullable
    Path prefix;

    @Override
    public Integer call() {
        if (Stream.of(user, environment, prefix != null).filter(given -> given).count() > 1) {
            throw new SigmaxException("--user, --sys-prefix and --prefix each name a place: give only one.");
        }
        var data = prefix != null
                ? KernelSpec.prefixData(prefix)
                : environment ? KernelSpec.environmentData() : KernelSpec.userData();
        System.out.println("Registered the kernel sigmax in " + KernelSpec.install(data));
        return 0;
    }
}
