package dev.sigmax.internal.compile.factor;

/** Says why a model cannot be written over one factored matrix, as the end of a sentence. */
public final class Unsuited extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsuited(String reason) {
        super(reason, null, false, false);
    }
}
