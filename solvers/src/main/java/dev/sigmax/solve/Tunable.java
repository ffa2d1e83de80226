package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.methods.OwnParts;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.run.Driver;
import dev.sigmax.parts.InnerStop;
import dev.sigmax.parts.PenaltyRule;
import dev.sigmax.parts.Preconditioner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The settings that all methods share.
 *
 * @param <M> the method's own type, so that its options can be chained in any order
 */
public abstract non-sealed class Tunable<M extends Method> implements Method {
    static final String OWN_PENALTY_RULE = "own penalty rule";
    static final String OWN_INNER_STOP = "own inner stop";
    static final String OWN_PRECONDITIONER = "own preconditioner";

    private static final double USUAL_TOLERANCE = 1e-6;

    /** What was set, by the name of its option. */
    final Map<String, Object> settings;

    private final String family;

    Tunable(String family, Map<String, Object> settings) {
        this.family = family;
        this.settings = settings;
    }

    abstract M with(Map<String, Object> changed);

    /** What it runs on this form. */
    abstract Plan plan(Form form);

    /** What it runs on the model's factors instead, or first; null if nothing. */
    @Nullable
    FactoredPlan factoredPlan(Statement statement) {
        return null;
    }

    final M set(String option, Object value) {
        var changed = new TreeMap<>(settings);
        changed.put(option, value);
        return with(changed);
    }

    final double number(String option, double usual) {
        return settings.get(option) instanceof Number number ? number.doubleValue() : usual;
    }

    final int count(String option, int usual) {
        return (int) number(option, usual);
    }

    final boolean flag(String option, boolean usual) {
        return settings.get(option) instanceof Boolean flag ? flag : usual;
    }

    final <T> T choice(String option, Class<T> type, T usual) {
        return type.cast(settings.getOrDefault(option, usual));
    }

    /** The constant that a word names, such as "conjugate gradients" for CONJUGATE_GRADIENTS. */
    static <E extends Enum<E>> E parse(String option, String word, List<E> choices) {
        Function<E, String> spelled =
                choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return choices.stream()
                .filter(choice -> spelled.apply(choice).equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new SigmaxException(option + " is \"" + word + "\", but the choices are "
                        + Words.list(choices.stream()
                                .map(spelled)
                                .map(name -> '"' + name + '"')
                                .toList()) + "."));
    }

    @Override
    public final M tolerance(double tolerance) {
        return set("tolerance", Require.between("The tolerance", tolerance, 0, 1));
    }

    @Override
    public final M maxIterations(int count) {
        return set("maxIterations", Require.atLeast("maxIterations", count, 1));
    }

    @Override
    public final M timeLimit(double seconds) {
        return set("timeLimit", Require.that(seconds > 0, "The time limit", seconds, "a positive number of seconds"));
    }

    @Override
    public final M warmStart(Solution earlier) {
        return set("warmStart", earlier);
    }

    @Override
    public final M named(String name) {
        return set("named", name);
    }

    @Override
    public final M track(String name, Tracker tracker) {
        if (name.isBlank() || tracks().stream().anyMatch(track -> track.name().equals(name))) {
            throw new SigmaxException(
                    name.isBlank()
                            ? "The tracked column has no name: give it one."
                            : "The method already tracks \"" + name + "\": choose another name.");
        }
        var tracks = new ArrayList<>(tracks());
        tracks.add(new Recorder.Track(name, tracker));
        return set("track", List.copyOf(tracks));
    }

    /** The method for an untimed run that warms the JIT compiler. Trackers do not see it, since no clock limits them. */
    @Internal
    public static Method rehearsal(Method method, double seconds) {
        var limited = (Tunable<?>) method.timeLimit(seconds);
        var untracked = new TreeMap<>(limited.settings);
        untracked.remove("track");
        return limited.with(untracked);
    }

    final List<Recorder.Track> tracks() {
        return settings.get("track") instanceof List<?> tracks
                ? tracks.stream().map(Recorder.Track.class::cast).toList()
                : List.of();
    }

    final OwnParts ownParts() {
        return new OwnParts(
                (PenaltyRule) settings.get(OWN_PENALTY_RULE), (InnerStop) settings.get(OWN_INNER_STOP), (Preconditioner)
                        settings.get(OWN_PRECONDITIONER));
    }

    final Driver.Limits limits(int usualLimit, long startNanos) {
        return new Driver.Limits(
                number("tolerance", USUAL_TOLERANCE),
                count("maxIterations", usualLimit),
                number("timeLimit", Double.POSITIVE_INFINITY),
                startNanos);
    }

    final @Nullable Solution earlier() {
        return (Solution) settings.get("warmStart");
    }

    /** The family's name, followed by any option that changes the algorithm. */
    @Override
    public final String name() {
        return choice(
                "named",
                String.class,
                describe(Set.of("tolerance", "maxIterations", "timeLimit", "warmStart", "track")));
    }

    /** The family's name with every option that was set. */
    @Override
    public final String toString() {
        return describe(Set.of());
    }

    private String describe(Set<String> omitted) {
        if (settings.isEmpty()) {
            return family;
        }
        String options = settings.entrySet().stream()
                .filter(entry -> !omitted.contains(entry.getKey()))
                .map(entry -> entry.getKey() + spell(entry.getValue()))
                .collect(Collectors.joining(", "));
        return options.isEmpty() ? family : family + " (" + options + ")";
    }

    private static boolean isOwnPart(Object value) {
        return value instanceof PenaltyRule || value instanceof InnerStop || value instanceof Preconditioner;
    }

    private static String spell(Object value) {
        if (value instanceof Solution || isOwnPart(value) || Objects.equals(value, true)) {
            return "";
        }
        return " "
                + (value instanceof Double number
                        ? Words.number(number, 15)
                        : value instanceof Enum<?> choice
                                ? choice.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                                : value);
    }
}
