package dev.sigmax.internal.linalg;

/** A back end's run of doubles, under a matrix. On a device each call is a transfer, so inner loops avoid them. */
interface Memory {
    Backend backend();

    double get(long at);

    void set(long at, double value);

    /** Copies {@code length} doubles, from {@code at} on, into an array. */
    void read(long at, double[] target, int offset, int length);

    /** Overwrites {@code length} doubles, from {@code at} on. */
    void write(long at, double[] source, int offset, int length);

    /** Gives the memory back. Any later use is an error. */
    void release();
}
