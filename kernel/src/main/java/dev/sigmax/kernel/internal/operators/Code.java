package dev.sigmax.kernel.internal.operators;

import dev.sigmax.kernel.internal.source.Place;
import java.util.List;

/** A snippet's text, with where it stands and the operators in it. */
public record Code(String text, Place origin, List<Operation> operations) {
    /** Whether a place lies in this text. */
    public boolean contains(Place place) {
        int offset = place.offset() - origin.offset();
        return place.source().equals(origin.source()) && offset >= 0 && offset < text.length();
    }
}
