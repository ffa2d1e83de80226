package dev.sigmax.internal.linalg;

/** A workspace on the host. Its matrices are borrowed from the thread's pool, and go back there when it closes. */
public final class Scratch extends Workspace {
    public Scratch() {
        super(Backend.host());
    }

    /** Frees this thread's large idle blocks. */
    public static void trim() {
        Backend.host().trim();
    }
}
