package dev.sigmax.internal.linalg;

import java.util.IdentityHashMap;
import java.util.Map;

/**
 * A second back end, as a device would be. It computes as the host does, but its operands cannot be mixed with the host's,
 * its new matrices hold NaN, and it counts what is allocated.
 */
public final class SeparateBackend extends OpenBlas {
    private final Map<Dense, Dense> copies = new IdentityHashMap<>();
    private Workspace constants = new Workspace(this);
    private int live;

    @Override
    public Flat vector(int size, Workspace owner) {
        live++;
        return new HeapFlat(size, owner) {
            @Override
            void free() {
                live--;
                super.free();
            }
        };
    }

    @Override
    public Memory allocate(long doubles) {
        live++;
        var memory = new HostMemory(this, BlockPool.current().take(doubles)) {
            @Override
            public void release() {
                live--;
                super.release();
            }
        };
        memory.write(0, Vectors.filled((int) doubles, Double.NaN), 0, (int) doubles);
        return memory;
    }

    @Override
    public Dense resident(Dense constant) {
        return copies.computeIfAbsent(
                constant, a -> constants.matrix(a.rows(), a.columns()).load(a));
    }

    @Override
    public void trim() {
        copies.clear();
        constants.close();
        constants = new Workspace(this);
        super.trim();
    }

    /** The vectors and matrices that have not been freed. */
    public int live() {
        return live;
    }

    @Override
    public String toString() {
        return "separate";
    }
}
