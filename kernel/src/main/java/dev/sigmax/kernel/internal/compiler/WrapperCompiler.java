package dev.sigmax.kernel.internal.compiler;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import dev.sigmax.kernel.internal.operators.Arithmetic;
import dev.sigmax.kernel.internal.operators.OperatorCheck;
import dev.sigmax.kernel.internal.operators.Rewriting;
import dev.sigmax.kernel.internal.source.MappedText;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Problem;
import dev.sigmax.kernel.internal.source.Rejected;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Compiles wrappers together, and again as long as their errors show operators that must be rewritten. */
public final class WrapperCompiler {
    /** What a compilation gave: classes, problems, or neither if it is worth another. */
    private record Attempt(List<Compiled> compiled, List<Problem> problems) {}

    /** Each compilation settles at least one operator, so only a fault could reach this. */
    private static final int MOST_ATTEMPTS = 200;

    private final Javac javac;
    private int count;

    public WrapperCompiler(Javac javac) {
        this.javac = javac;
    }

    /** A name that no wrapper has had. */
    public String newName() {
        return Name.WRAPPER + ++count;
    }

    /** The compiled wrappers, in their order. */
    public List<Compiled> compile(List<Wrapper> wrappers) throws Rejected {
        var rewriting = new Rewriting();
        for (int k = 1; ; k++) {
            boolean last = k == MOST_ATTEMPTS;
            var texts =
                    wrappers.stream().map(wrapper -> wrapper.text(rewriting)).toList();
            var attempt = javac.run(texts.stream().map(MappedText::toString).toList(), (task, units, errors) -> {
                if (!errors.isEmpty()) {
                    return new Attempt(List.of(), problems(errors, texts, List.of()));
                }
                task.analyze();

                if (!errors.isEmpty()) {
                    var problems = diagnose(task, units, errors, texts, rewriting, last);
                    javac.finish(task, units.get(0), false);
                    return new Attempt(List.of(), problems);
                }
                var surveys = IntStream.range(0, units.size())
                        .mapToObj(j ->
                                new Survey(task, units.get(j), wrappers.get(j).name(), texts.get(j)))
                        .toList();

                var classes = javac.finish(task, units.get(0), true);
                return new Attempt(
                        surveys.stream().map(survey -> survey.with(classes)).toList(),
                        problems(errors, texts, List.of()));
            });
            if (!attempt.problems().isEmpty()) {
                throw new Rejected(attempt.problems());
            } else if (!attempt.compiled().isEmpty()) {
                return attempt.compiled();
            }
        }
    }

    /** The problems to report, or none if the rewriting has changed. */
    private static List<Problem> diagnose(
            JavacTask task,
            List<CompilationUnitTree> units,
            List<Javac.Complaint> errors,
            List<MappedText> texts,
            Rewriting rewriting,
            boolean last) {
        var checks = IntStream.range(0, units.size())
                .mapToObj(k -> new OperatorCheck(rewriting, task, units.get(k), texts.get(k)))
                .toList();
        var problems = problems(
                errors,
                texts,
                checks.stream().flatMap(check -> check.problems().stream()).toList());
        boolean changed = checks.stream().anyMatch(OperatorCheck::hasChanged);
        if (!changed && problems.stream().noneMatch(Problem::isUnknownName)) {
            for (int k = 0; k < checks.size(); k++) {
                int unit = k;
                changed |= checks.get(k)
                        .makeConstraints(errors.stream()
                                .filter(error -> error.unit() == unit)
                                .map(Javac.Complaint::position)
                                .toList());
            }
        }
        return changed && !last ? List.of() : problems;
    }

    /** The errors at the user's places. What javac says of a call that stands for an operator gives way to Sigmax's words. */
    private static List<Problem> problems(
            List<Javac.Complaint> errors, List<MappedText> texts, List<Problem> ofOperators) {
        var problems = new ArrayList<>(ofOperators);
        for (var error : errors) {
            var text = texts.get(error.unit());
            var start = text.placeOf(error.start());
            if (ofOperators.isEmpty() || !error.message().contains(Arithmetic.class.getSimpleName())) {
                int length = text.placeOf(error.end() - 1).offset() + 1 - start.offset();
                problems.add(new Problem(error.code(), error.message(), start, Math.max(1, length)));
            }
        }
        problems.sort(Comparator.comparingInt(problem -> problem.start().offset()));
        return problems;
    }
}
