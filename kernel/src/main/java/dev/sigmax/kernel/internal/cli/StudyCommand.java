package dev.sigmax.kernel.internal.cli;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.study.Outcome;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.study.Jobs;
import dev.sigmax.kernel.internal.study.SparkRun;
import dev.sigmax.kernel.internal.study.WorkerMain;
import dev.sigmax.kernel.internal.terminal.Terminal;
import dev.sigmax.study.Study;
import dev.sigmax.study.StudyResults;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sigmax study}. */
@Command(name = "study", description = "Runs or resumes the study that is a script's last expression.")
final class StudyCommand implements Callable<Integer> {
    static final int INTERRUPTED = 130;

    @Parameters(index = "0", paramLabel = "FILE.jsh", description = "The script, or - for standard input.")
    String file = "-";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder of the runs and results.csv.")
    Path folder = Path.of("");

    @Option(names = "--jobs", paramLabel = "N", description = "How many processes share the runs and the BLAS threads.")
    int jobs = 1;

    @Option(names = "--shard", paramLabel = "K/N", description = "Does only the K-th of N parts. K counts from 1.")
    String shard = "1/1";

    @Option(names = "--spark", paramLabel = "MASTER", description = "Runs on Apache Spark, such as spark://host:7077.")
    @Nullable
    String master;

    private volatile boolean interrupted;
    private volatile long failures;

    @Override
    public Integer call() {
        var part = parseShard();
        if (jobs < 1) {
            throw new SigmaxException("--jobs is " + jobs + " but must be at least 1.");
        }
        if (jobs > 1 && master != null) {
            throw new SigmaxException("--jobs and --spark both say where to run: give one of them.");
        }
        var script = Source.read(file);
        try (var evaluator = RunCommand.interruptible(new Terminal())) {
            System.out.println(evaluator.evaluate(script, last -> run(WorkerMain.studyOf(script, last), script, part)));
        }
        if (interrupted) {
            System.err.println("Interrupted. The finished runs are stored, and the same command does the rest.");
            return INTERRUPTED;
        }
        if (failures > 0) {
            System.err.println(Words.count(failures, "run") + " failed. The column \"note\" of "
                    + folder.resolve("results.csv") + " says why, and .retryFailed() on the study tries again.");
        }
        return failures > 0 ? 1 : 0;
    }

    private StudyResults run(Study study, Source script, Scheduler.Shard part) {
        var scheduler = new Scheduler(study.plan(), folder, part, System.err::println);
        Outcome results;
        if (master != null) {
            results = scheduler.runElsewhere(new SparkRun(master, script, scheduler)::run);
        } else if (jobs > 1) {
            results = scheduler.runElsewhere(new Jobs(jobs, script, scheduler)::run);
        } else {
            results = scheduler.runHere();
        }
        failures = scheduler.failures();
        interrupted = Watcher.CURRENT.get().stopRequested();
        return new StudyResults(results);
    }

    private Scheduler.Shard parseShard() {
        var parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
        if (parts.matches()) {
            int number = Integer.parseInt(parts.group(1));
            int count = Integer.parseInt(parts.group(2));
            if (number >= 1 && number <= count) {
                return new Scheduler.Shard(number, count);
            }
        }
        throw new SigmaxException("--shard is \"" + shard + "\" but must be K/N with K from 1 to N, such as 2/8.");
    }
}
