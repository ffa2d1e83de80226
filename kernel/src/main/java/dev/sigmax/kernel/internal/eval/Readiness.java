package dev.sigmax.kernel.internal.eval;

/** Whether a prompt should run some code, or ask for another line. */
public enum Readiness {
    COMPLETE,
    INCOMPLETE,
    INVALID,
    UNKNOWN
}
