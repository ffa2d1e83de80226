package dev.sigmax.kernel.internal.editor;

/** Whether a prompt should run some code, or ask for another line. */
public enum Readiness {
    COMPLETE,
    INCOMPLETE,
    INVALID,
    UNKNOWN
}
