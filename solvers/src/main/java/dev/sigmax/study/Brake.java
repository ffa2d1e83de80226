package dev.sigmax.study;

import dev.sigmax.base.Internal;

/** Stops a user's loops from outside. Only whoever compiled them can, so the kernel provides this as a service. */
@Internal
public interface Brake {
    /** Makes the user's code on a thread throw. */
    void apply(Thread thread);

    /** Lets it run again. */
    void release();
}
