package dev.sigmax.internal.study;

/** Stops a user's loops from outside. Only whoever compiled them can, so the kernel provides this as a service. */
public interface LoopInterrupter {
    /** Makes the user's code on a thread throw. */
    void interrupt(Thread thread);

    /** Lets it run again. */
    void release();
}
