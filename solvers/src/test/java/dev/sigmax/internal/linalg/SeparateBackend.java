package dev.sigmax.internal.linalg;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A second back end, as a device would be. It computes as the host does, but its operands cannot be mixed with the host's,
 * its new matrices hold NaN, and it counts what is allocated.
 */
public final class SeparateBackend extends OpenBlas {
    private final Map<Dense, Dense> copies = new IdentityHashMap<>();
    private final List<HeapFlat> vectors = new ArrayList<>();
    private final List<HostMemory> matrices = new ArrayList<>();
    private Workspace constants = new Workspace(this);

    @Override
    public Flat vector(int size, Workspace owner) {
        var vector = super.vector(size, owner);
        vectors.add(heap(vector));
        return vector;
    }

    @Override
    public Memory allocate(long doubles) {
        var memory = (HostMemory) super.allocate(doubles);
        memory.write(0, Vectors.filled((int) doubles, Double.NaN), 0, (int) doubles);
        matrices.add(memory);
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
        vectors.removeIf(vector -> isFreed(vector::isBlank));
        matrices.removeIf(memory -> isFreed(() -> memory.get(0)));
        return vectors.size() + matrices.size();
    }

    @Override
    public String toString() {
        return "separate";
    }

    private static boolean isFreed(Runnable use) {
        try {
            use.run();
            return false;
        } catch (IllegalStateException e) {
            return true;
        }
    }
}
