package dev.sigmax.kernel.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The colours of series, from Okabe and Ito's and Paul Tol's sets for colour-blind readers. */
final class Palette {
    /**
     * How one series looks.
     *
     * @param variant how many earlier series have its colour; it picks the dashes and the marker
     */
    record Look(Color colour, int variant) {}

    static final Color INK = new Color(0x222222);
    static final Color FRAME = new Color(0x888888);
    static final Color GRID = new Color(0xE4E4E4);

    private static final List<Color> COLOURS = IntStream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x888888)
            .mapToObj(Color::new)
            .toList();

    private static final Map<String, Integer> METHODS = Map.of(
            "ADM", 0,
            "SNDPPA", 1,
            "smoothing Newton", 2,
            "augmented Lagrangian", 3,
            "majorized penalty", 4,
            "proximal ALM", 5,
            "modified PCA", 6,
            "Major", 7,
            "Dual-BFGS", 8,
            "alternating projections", 9);

    private Palette() {}

    /** A look for each name, all different. A method has its own colour, and other series take the least used. */
    static List<Look> looks(List<String> names) {
        var taken = new ArrayList<>(
                names.stream().flatMap(name -> ofMethod(name).stream()).toList());
        var drawn = new ArrayList<Color>();
        var looks = new ArrayList<Look>();
        for (String name : names) {
            var colour = ofMethod(name).orElse(null);
            if (colour == null) {
                colour = Collections.min(COLOURS, Comparator.comparing(c -> Collections.frequency(taken, c)));
                taken.add(colour);
            }
            looks.add(new Look(colour, Collections.frequency(drawn, colour)));
            drawn.add(colour);
        }
        return looks;
    }

    private static Optional<Color> ofMethod(String name) {
        int options = name.indexOf(" (");
        return Optional.ofNullable(METHODS.get(options < 0 ? name : name.substring(0, options)))
                .map(COLOURS::get);
    }
}
