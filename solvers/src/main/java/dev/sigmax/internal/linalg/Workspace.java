package dev.sigmax.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The owner of vectors and matrices on one back end, all of which it frees when it closes. A solve owns one, each iterate
 * has one nested in that, and temporaries get one of their own. A workspace is used by one thread at a time.
 */
public class Workspace implements AutoCloseable {
    /** The host's garbage collector as an owner, for what outlives any solve. It is shared, and never closes. */
    public static final Workspace COLLECTED = new Workspace(Backend.host()) {
        @Override
        public Flat zeros(int size) {
            return backend().vector(size, this);
        }

        @Override
        public Dense matrix(int rows, int columns) {
            return Dense.zeros(rows, columns);
        }

        @Override
        public Workspace nested() {
            return new Workspace(backend());
        }

        @Override
        public void close() {}
    };

    private final Backend backend;
    private final List<Flat> vectors = new ArrayList<>();
    private final List<Memory> matrices = new ArrayList<>();
    private final List<Workspace> children = new ArrayList<>();
    private @Nullable Workspace parent;
    private boolean closed;

    public Workspace(Backend backend) {
        this.backend = backend;
    }

    /** The workspace of a whole solve. When it closes, the back end also frees what it had kept for reuse. */
    public static Workspace forSolve(Backend backend) {
        return new Workspace(backend) {
            @Override
            public void close() {
                super.close();
                backend().trim();
            }
        };
    }

    public final Backend backend() {
        return backend;
    }

    /** A workspace that closes with this one, unless it is closed sooner. */
    public Workspace nested() {
        requireOpen();
        var child = new Workspace(backend);
        child.parent = this;
        children.add(child);
        return child;
    }

    /** A matrix with arbitrary contents. */
    public Dense matrix(int rows, int columns) {
        requireOpen();
        var memory = backend.allocate((long) rows * columns);
        matrices.add(memory);
        return new Dense(memory, 0, rows, columns, columns);
    }

    /** A copy of an array, as a single row. */
    public final Dense row(double[] entries) {
        return matrix(1, entries.length).load(entries);
    }

    /** A copy of a vector, as a single row. */
    public final Dense row(Flat entries) {
        return matrix(1, entries.size()).load(entries);
    }

    public Flat zeros(int size) {
        requireOpen();
        var vector = backend.vector(size, this);
        vectors.add(vector);
        return vector;
    }

    /** A vector with the entries of an array, which must not change while the vector is in use. */
    public final Flat vector(double[] entries) {
        return zeros(entries.length).load(entries);
    }

    /** A vector with the entries of a matrix, row by row. */
    public final Flat vector(Dense entries) {
        return zeros(Shape.general(entries.rows(), entries.columns()).size()).load(entries);
    }

    public final Flat copy(Flat a) {
        return times(1, a);
    }

    /** factor · a. */
    public final Flat times(double factor, Flat a) {
        return zeros(a.size()).set(factor, a);
    }

    /** a + factor · b. */
    public final Flat plus(Flat a, double factor, Flat b) {
        return mix(1, a, factor, b);
    }

    /** α a + β b. */
    public final Flat mix(double alpha, Flat a, double beta, Flat b) {
        return zeros(a.size()).set(alpha, a, beta, b);
    }

    /** A copy of {@code length} entries, from {@code from} on. */
    public final Flat range(Flat a, int from, int length) {
        return zeros(length).addRange(0, a, from, length);
    }

    /** One {@link #vector(double[])} for each array. */
    public final Blocks blocks(double[][] entries) {
        return Blocks.of(entries.length, i -> vector(entries[i]));
    }

    public final Blocks copy(Blocks a) {
        return Blocks.of(a.count(), i -> copy(a.get(i)));
    }

    /** a + factor · b. */
    public final Blocks plus(Blocks a, double factor, Blocks b) {
        return mix(1, a, factor, b);
    }

    /** α a + β b. */
    public final Blocks mix(double alpha, Blocks a, double beta, Blocks b) {
        return Blocks.of(a.count(), i -> mix(alpha, a.get(i), beta, b.get(i)));
    }

    /** Frees one matrix early, if it is this workspace's. */
    final void release(Dense matrix) {
        int place = matrices.lastIndexOf(matrix.memory());
        if (place >= 0) {
            matrices.remove(place).release();
        }
    }

    @Override
    public void close() {
        closed = true;
        while (!children.isEmpty()) {
            children.get(children.size() - 1).close();
        }
        vectors.forEach(Flat::free);
        vectors.clear();
        matrices.forEach(Memory::release);
        matrices.clear();
        if (parent != null) {
            parent.children.remove(parent.children.lastIndexOf(this));
            parent = null;
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("This workspace is closed");
        }
    }
}
