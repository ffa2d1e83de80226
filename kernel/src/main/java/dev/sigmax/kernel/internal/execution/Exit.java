package dev.sigmax.kernel.internal.execution;

/** Thrown where the user's code calls {@code System.exit}. A script ends with its status; a kernel lives on. */
public final class Exit extends Error {
    private static final long serialVersionUID = 1;

    private final int status;

    Exit(int status) {
        super("System.exit(" + status + ") ends only this cell. To end the kernel, shut it down or restart it.");
        this.status = status;
    }

    public int status() {
        return status;
    }
}
