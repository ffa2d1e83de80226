package dev.sigmax.internal.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The host's vector: a heap array, over which the compiler vectorizes loops. The array may be shared with a copy or with
 * host code, and is then replaced before any change.
 */
class HeapFlat extends Flat {
    /** Null while the vector is zero and nothing has read it. */
    private double @Nullable [] entries;

    private boolean shared;
    private boolean freed;

    HeapFlat(int size, Workspace owner) {
        super(size, owner);
    }

    /** Whether it is zero and has no array yet. */
    boolean isBlank() {
        requireLive();
        return entries == null;
    }

    /** The array, to be read. */
    double[] read() {
        requireLive();
        if (entries == null) {
            entries = new double[size()];
        }
        return entries;
    }

    /** The array, to be read and changed. */
    double[] update() {
        if (shared) {
            entries = read().clone();
            shared = false;
        }
        return read();
    }

    /** An array of its own with arbitrary contents, all of which must be written. */
    double[] overwrite() {
        if (shared) {
            entries = null;
            shared = false;
        }
        return read();
    }

    void setZero() {
        if (shared) {
            entries = null;
            shared = false;
        } else if (!isBlank()) {
            Arrays.fill(read(), 0);
        }
    }

    @Override
    public double[] toArray() {
        var array = read();
        shared = true;
        return array;
    }

    @Override
    void upload(double[] array) {
        requireLive();
        entries = array;
        shared = true;
    }

    @Override
    void free() {
        entries = null;
        freed = true;
    }

    private void requireLive() {
        if (freed) {
            throw new IllegalStateException("This vector's workspace is closed");
        }
    }
}
