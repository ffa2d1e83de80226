package dev.sigmax.internal.study;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.internal.formats.solution.SolutionFile;
import dev.sigmax.solve.Convergence;
import dev.sigmax.solve.Solution;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run leaves besides its row. */
public sealed interface Evidence {
    Held NONE = new Held(List.of(), null);

    /** The thinned history. It is empty if the run had none, or was stored without. */
    List<Convergence.Placed> history();

    /** Null unless the study keeps solutions. */
    @Nullable
    Solution solution();

    /** That of a run which was made in this process, and is not stored. */
    record Held(List<Convergence.Placed> history, @Nullable Solution solution) implements Evidence {
        static Held of(Solution solution, boolean keep) {
            // Without its model, so that a study still holds only one model at a time.
            return new Held(
                    Convergence.Curve.of(solution).points(),
                    keep ? solution.data().toSolution() : null);
        }

        /** What its files are to hold. */
        Parcel packed() {
            var kept = solution;
            return new Parcel(
                    history.isEmpty() ? "" : HistoryFormat.write(history),
                    kept == null ? null : out -> SolutionFile.write(kept.data(), out));
        }
    }

    /** That of a stored run. Its files are read only when they are asked for. */
    record Stored(Path folder, String run) implements Evidence {
        Path historyFile() {
            return folder.resolve("histories").resolve(run + ".csv");
        }

        Path solutionFile() {
            return folder.resolve("solutions").resolve(run + ".solution");
        }

        boolean hasSolution() {
            return Files.exists(solutionFile());
        }

        @Override
        public List<Convergence.Placed> history() {
            return Files.exists(historyFile()) ? HistoryFormat.read(historyFile()) : List.of();
        }

        @Override
        public @Nullable Solution solution() {
            return hasSolution() ? SolutionFile.read(solutionFile()).toSolution() : null;
        }
    }

    /** The contents of a run's files. The history is empty if there is none. */
    record Parcel(String history, AtomicFiles.@Nullable Content solution) {}
}
