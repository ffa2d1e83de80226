package dev.sigmax.kernel.internal.chart;

import dev.sigmax.view.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The looks of series. The colours are from Okabe and Ito's and Paul Tol's sets for colour-blind readers. A method keeps
 * the look that it was first drawn with for as long as the process lives, and so through a notebook.
 */
final class Palette {
    /**
     * How one series looks.
     *
     * @param marked whether even a long line carries some markers
     */
    record Look(Color colour, Plot.Dashes dashes, Plot.Marker marker, boolean marked) {}

    static final Color INK = new Color(0x222222);
    static final Color FRAME = new Color(0x888888);
    static final Color GRID = new Color(0xE4E4E4);

    private static final List<Color> COLOURS = IntStream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x888888,
                    0x332288, 0x44AA99)
            .mapToObj(Color::new)
            .toList();

    private static final List<Plot.Dashes> DASHES = List.of(Plot.Dashes.values());
    private static final List<Plot.Marker> MARKERS = List.copyOf(EnumSet.complementOf(EnumSet.of(Plot.Marker.NONE)));

    /** In the order of their colours. */
    private static final List<String> BUILT_IN = List.of(
            "ADM",
            "SNDPPA",
            "smoothing Newton",
            "augmented Lagrangian",
            "majorized penalty",
            "proximal ALM",
            "modified PCA",
            "Major",
            "Dual-BFGS",
            "alternating projections",
            "interior point");

    /** These are so likely to be drawn that a user's method avoids their looks from the start. */
    private static final List<String> COMMON =
            List.of("ADM", "SNDPPA", "smoothing Newton", "augmented Lagrangian", "interior point");

    private static final Map<String, Look> METHODS = new HashMap<>();

    static {
        COMMON.forEach(name -> METHODS.put(name, builtIn(name)));
    }

    private Palette() {}

    private static Look builtIn(String name) {
        int k = COMMON.contains(name) ? COMMON.indexOf(name) : BUILT_IN.indexOf(name) + 1;
        return new Look(
                COLOURS.get(BUILT_IN.indexOf(name)),
                DASHES.get(k % DASHES.size()),
                MARKERS.get(k % MARKERS.size()),
                true);
    }

    /** A look for each series. No two are alike unless the user has made them so. */
    static synchronized List<Look> looks(Plot plot) {
        var series = plot.series();
        var methods = new ArrayList<Look>();
        series.stream()
                .map(Palette::methodOf)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparing(name -> !isKnown(name)))
                .forEach(name -> methods.add(ofMethod(name, methods)));
        var colours = new ArrayList<>(methods.stream().map(Look::colour).toList());
        boolean grey = plot.frame().greyscale();
        var looks = new ArrayList<Look>();
        for (var one : series) {
            String method = methodOf(one);
            Look look;
            if (method != null) {
                look = ofMethod(method, methods);
            } else {
                var colour = leastUsed(COLOURS, colours, List.of());
                int turn = grey ? looks.size() : Collections.frequency(colours, colour);
                colours.add(colour);
                look = new Look(
                        colour, DASHES.get(turn % DASHES.size()), MARKERS.get(looks.size() % MARKERS.size()), grey);
            }
            looks.add(apart(look, looks));
        }
        return IntStream.range(0, looks.size())
                .mapToObj(k -> wished(looks.get(k), series.get(k).look(), grey, series.size() == 1))
                .toList();
    }

    /** The method that a series stands for, or is named after. */
    private static @Nullable String methodOf(Plot.Series series) {
        String said = series.look().method();
        return said != null ? said : isKnown(family(series.name())) ? series.name() : null;
    }

    private static boolean isKnown(String method) {
        return METHODS.containsKey(method) || BUILT_IN.contains(method);
    }

    private static String family(String method) {
        int options = method.indexOf(" (");
        return options < 0 ? method : method.substring(0, options);
    }

    /** A variant has its family's colour. All else of a new method differs from those beside it, and then from all. */
    private static Look ofMethod(String name, List<Look> beside) {
        var look = METHODS.get(name);
        if (look == null && BUILT_IN.contains(name)) {
            look = builtIn(name);
        } else if (look == null) {
            var near = new ArrayList<>(beside);
            var base = family(name).equals(name) ? null : ofMethod(family(name), beside);
            if (base != null) {
                near.add(base);
            }
            look = new Look(
                    base != null ? base.colour() : leastUsed(COLOURS, near, Look::colour),
                    leastUsed(DASHES, near, Look::dashes),
                    leastUsed(MARKERS, near, Look::marker),
                    true);
        }
        METHODS.put(name, look);
        return look;
    }

    private static <T> T leastUsed(List<T> choices, List<Look> near, Function<Look, T> part) {
        return leastUsed(
                choices,
                near.stream().map(part).toList(),
                METHODS.values().stream().map(part).toList());
    }

    private static <T> T leastUsed(List<T> choices, Collection<T> here, Collection<T> anywhere) {
        return Collections.min(
                choices,
                Comparator.<T>comparingInt(choice -> Collections.frequency(here, choice))
                        .thenComparingInt(choice -> Collections.frequency(anywhere, choice)));
    }

    /** Moves on to the next dashes and marker while an earlier series has the same, so that colour is never needed. */
    private static Look apart(Look look, List<Look> earlier) {
        var candidate = look;
        for (int step = 1; step < DASHES.size() * MARKERS.size() && isTaken(candidate, earlier); step++) {
            candidate = new Look(
                    look.colour(),
                    DASHES.get((DASHES.indexOf(look.dashes()) + step) % DASHES.size()),
                    MARKERS.get((MARKERS.indexOf(look.marker()) + step) % MARKERS.size()),
                    look.marked());
        }
        return candidate;
    }

    private static boolean isTaken(Look look, List<Look> earlier) {
        return earlier.stream()
                .anyMatch(other -> other.dashes() == look.dashes()
                        && other.marker() == look.marker()
                        && (look.marked() || other.colour().equals(look.colour())));
    }

    /** The user's word counts most. A series on its own has nothing to be told apart from. */
    private static Look wished(Look look, Plot.Look wish, boolean grey, boolean alone) {
        return new Look(
                wish.colour() != null && !grey ? new Color(wish.colour()) : grey ? Color.BLACK : look.colour(),
                Objects.requireNonNullElse(wish.dashes(), alone ? Plot.Dashes.SOLID : look.dashes()),
                Objects.requireNonNullElse(wish.marker(), look.marker()),
                wish.marker() != null || (look.marked() && !alone));
    }
}
