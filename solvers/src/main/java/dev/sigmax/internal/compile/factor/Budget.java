package dev.sigmax.internal.compile.factor;

import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.LinearMap;

/** A limit on the coefficients that are listed one by one, so that a dense model is refused before it is written out. */
record Budget(double mostEntries) {
    void require(double entries) {
        if (entries > mostEntries) {
            throw new Unsuited("it reads too many entries of its matrix, and the method is for sparse data");
        }
    }

    /** A map's entries, if they are few enough. */
    Sparse entries(LinearMap map) {
        require(Entries.count(map));
        return Entries.of(map);
    }
}
