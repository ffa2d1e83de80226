package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.NativeMemory.WINDOW_BITS;

import java.nio.DoubleBuffer;

/** The use of one native block, which ends with {@link #release}, so that freed memory is never read or written. */
class HostMemory implements Memory {
    /** The longest run that lies within one window wherever it begins. */
    private static final int RUN = (1 << WINDOW_BITS) - 1;

    private final Backend backend;
    private final NativeMemory.Block block;

    /** The first window, which is all of most blocks. */
    private final DoubleBuffer first;

    /** Zero once the block is released, which sends every access down the path that checks. */
    private int firstLength;

    HostMemory(Backend backend, NativeMemory.Block block) {
        this.backend = backend;
        this.block = block;
        first = block.windows()[0];
        firstLength = first.capacity();
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public double get(long at) {
        return at < firstLength ? first.get((int) at) : window(at).get(within(at));
    }

    @Override
    public void set(long at, double value) {
        if (at < firstLength) {
            first.put((int) at, value);
        } else {
            window(at).put(within(at), value);
        }
    }

    @Override
    public void read(long at, double[] target, int offset, int length) {
        if (at + length <= firstLength) {
            first.get((int) at, target, offset, length);
            return;
        }
        for (long done = 0; done < length; done += RUN) {
            from(at + done).get(target, (int) (offset + done), (int) Math.min(RUN, length - done));
        }
    }

    @Override
    public void write(long at, double[] source, int offset, int length) {
        if (at + length <= firstLength) {
            first.put((int) at, source, offset, length);
            return;
        }
        for (long done = 0; done < length; done += RUN) {
            from(at + done).put(source, (int) (offset + done), (int) Math.min(RUN, length - done));
        }
    }

    /** Overwrites {@code length} doubles, from {@code at} on, with those of another block from {@code from} on. */
    void copy(long at, HostMemory source, long from, long length) {
        if (at + length <= firstLength && from + length <= source.firstLength) {
            first.put((int) at, source.first, (int) from, (int) length);
            return;
        }
        for (long done = 0; done < length; done += RUN) {
            from(at + done).put(0, source.from(from + done), 0, (int) Math.min(RUN, length - done));
        }
    }

    /** A buffer that begins at a place. Native code takes its address, and may read on to the block's end. */
    DoubleBuffer address(long at) {
        return at == 0 && firstLength > 0 ? first : from(at);
    }

    private DoubleBuffer from(long at) {
        var window = window(at);
        return window.slice(within(at), window.capacity() - within(at));
    }

    private DoubleBuffer window(long at) {
        if (firstLength == 0) {
            throw new IllegalStateException("This matrix's workspace is closed");
        }
        return block.windows()[block.windows().length == 1 ? 0 : (int) (at >> WINDOW_BITS)];
    }

    private int within(long at) {
        return Math.toIntExact(block.windows().length == 1 ? at : at & RUN);
    }

    @Override
    public void release() {
        firstLength = 0;
        BlockPool.current().give(block);
    }
}
