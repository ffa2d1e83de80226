package dev.sigmax.study;

import dev.sigmax.base.UserPaths;
import dev.sigmax.internal.study.Plan;
import dev.sigmax.internal.study.StoredStudy;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.PlainMethod;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** The calls that start a study, and that make a method of your own. */
public final class Studies {
    private Studies() {}

    /**
     * An empty study. Add models and methods, and run it.
     *
     * <pre>study().model("path", () -> fastestMixingChain(pathGraph(10))).methods(adm(), sndppa()).run()</pre>
     */
    public static Study study() {
        return new Study(Plan.EMPTY);
    }

    /**
     * The results that a folder holds, for new tables and charts without the study's plan. Nothing is solved or written.
     *
     * <pre>
     * study().model("path", () -> fastestMixingChain(pathGraph(6))).methods(adm(), sndppa()).warmUp(0).run("race");
     * readStudy("race").convergence("path")</pre>
     */
    public static StudyResults readStudy(String folder) {
        return readStudy(UserPaths.of(folder));
    }

    /** The same, with a path. */
    public static StudyResults readStudy(Path folder) {
        return new StudyResults(StoredStudy.read(folder));
    }

    /**
     * Conjugate gradients for a positive semidefinite operator on {@link Vec}s, for use in a method of your own.
     *
     * <pre>conjugateGradients(v -> v.times(Vec.of(1, 2, 4))).tolerance(1e-10).solve(Vec.of(1, 1, 1))</pre>
     */
    public static KrylovSolver conjugateGradients(UnaryOperator<Vec> operator) {
        return new KrylovSolver(true, operator);
    }

    /**
     * Van der Vorst's BiCGStab for an operator that need not be symmetric, for use in a method of your own.
     *
     * <pre>biCgStab(v -> Vec.of(2 * v.get(0) + v.get(1), v.get(1))).solve(Vec.of(3, 1))</pre>
     */
    public static KrylovSolver biCgStab(UnaryOperator<Vec> operator) {
        return new KrylovSolver(false, operator);
    }

    /**
     * A method from your own iteration, for {@code solve}, {@code compare} and studies. It takes every convex model.
     *
     * <pre>
     * ownMethod("Arrow-Hurwicz", p -> at -> {
     *     var x = at.x().minus(p.cost().plus(p.adjoint(at.z())).times(0.1));
     *     var v = at.z().plus(p.apply(x).minus(p.offset()).times(0.1));
     *     return new Iterate(x, p.function().conjugate().prox(v, 0.1).point());
     * })</pre>
     */
    public static Method ownMethod(String name, OwnMethod method) {
        return PlainMethod.of(Plan.requireName("A method", name), new OwnAlgorithm(method));
    }
}
