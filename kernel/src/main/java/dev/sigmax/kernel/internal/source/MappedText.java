package dev.sigmax.kernel.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Generated code that knows, for each of its characters, the place in the user's text that it stands for. */
public final class MappedText {
    private record Segment(Place origin, boolean copied) {}

    private final StringBuilder text = new StringBuilder();
    private final NavigableMap<Integer, Segment> segments = new TreeMap<>();

    /** Appends text of the user's, which begins at a place. */
    public void copy(String code, Place origin) {
        append(code, new Segment(origin, true));
    }

    /** Appends generated text, all of which stands for one place. */
    public void insert(String code, Place anchor) {
        append(code, new Segment(anchor, false));
    }

    private void append(String code, Segment segment) {
        if (!code.isEmpty()) {
            segments.put(text.length(), segment);
            text.append(code);
        }
    }

    /** The place that a character stands for. */
    public Place placeOf(long position) {
        int at = (int) Math.max(0, position);
        var entry = Objects.requireNonNull(segments.floorEntry(at));
        var segment = entry.getValue();
        var place = segment.origin().plus(segment.copied() ? at - entry.getKey() : 0);
        return place.source().at(place.offset());
    }

    /** For each line, the place of its end. A line may begin in a header, but it ends in the user's code. */
    public List<Place> lines() {
        var places = new ArrayList<Place>();
        for (int end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
            places.add(placeOf(end));
        }
        places.add(placeOf(text.length()));
        return places;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
