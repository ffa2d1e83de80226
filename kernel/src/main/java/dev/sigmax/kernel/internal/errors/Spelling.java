package dev.sigmax.kernel.internal.errors;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a misspelt one was meant to be. */
final class Spelling {
    /** A name may have one wrong letter for every so many. */
    private static final int LETTERS_PER_MISTAKE = 3;

    private static final int MOST_MISTAKES = 2;

    private Spelling() {}

    /** The nearest name, if one is near. Case and underscores do not count, so log_det leads to logDet. */
    static Optional<String> nearest(String typed, List<String> known) {
        String wanted = plain(typed);
        var distance = new LevenshteinDistance(Math.min(MOST_MISTAKES, wanted.length() / LETTERS_PER_MISTAKE));
        return known.stream()
                .filter(name -> distance.apply(wanted, plain(name)) >= 0)
                .min(Comparator.comparing(name -> distance.apply(wanted, plain(name))));
    }

    private static String plain(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
