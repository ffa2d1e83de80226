package dev.sigmax.internal.linalg;

/**
 * A flat vector on a back end, which lives until its {@link Workspace} closes. An operation that changes it works in
 * place and returns it, and it may be among that operation's operands.
 */
public abstract class Flat {
    private final Workspace owner;
    private final int size;

    Flat(int size, Workspace owner) {
        this.size = size;
        this.owner = owner;
    }

    public final int size() {
        return size;
    }

    /** The workspace that owns it. */
    public final Workspace workspace() {
        return owner;
    }

    /** A new workspace on the same back end, for temporaries. */
    public final Workspace scratch() {
        return new Workspace(backend());
    }

    final Backend backend() {
        return owner.backend();
    }

    /**
     * The entries on the host. Nothing that later happens to the vector changes the array, and the caller must not change
     * it while the vector is in use, so the host's own vectors need no copy.
     */
    public abstract double[] toArray();

    abstract void upload(double[] entries);

    abstract void free();

    /** Takes the entries of an array, under the same terms as {@link #toArray}. */
    public final Flat load(double[] entries) {
        require(entries.length == size);
        upload(entries);
        return this;
    }

    /** Takes the entries of a matrix, row by row. */
    public final Flat load(Dense source) {
        return Shape.general(source.rows(), source.columns()).pack(source, this);
    }

    public final Flat clear() {
        backend().clear(this);
        return this;
    }

    /** this ← a. */
    public final Flat set(Flat a) {
        return set(1, a);
    }

    /** this ← factor · a. */
    public final Flat set(double factor, Flat a) {
        backend().scale(factor, matching(a), this);
        return this;
    }

    /** this ← α a + β b. */
    public final Flat set(double alpha, Flat a, double beta, Flat b) {
        backend().combine(alpha, matching(a), beta, matching(b), this);
        return this;
    }

    /** this ← this + factor · b. */
    public final Flat add(double factor, Flat b) {
        return set(1, this, factor, b);
    }

    /** this ← factor · this. */
    public final Flat scale(double factor) {
        return set(factor, this);
    }

    /** this ← a ∘ b. */
    public final Flat setProduct(Flat a, Flat b) {
        backend().multiplyEntries(matching(a), matching(b), this);
        return this;
    }

    /** this ← constant ∘ b, for an array that never changes. */
    public final Flat setProduct(double[] constant, Flat b) {
        require(constant.length == size);
        backend().multiplyEntries(constant, matching(b), this);
        return this;
    }

    /** Adds {@code length} entries of another vector, from {@code from} on, to those from {@code at} on. */
    public final Flat addRange(int at, Flat source, int from, int length) {
        require(source.backend() == backend() && Math.min(Math.min(at, from), length) >= 0);
        require(length <= size - at && length <= source.size - from);
        backend().addRange(source, from, this, at, length);
        return this;
    }

    /** this ← this + factor · Ax, for another vector x. */
    public final Flat addProduct(double factor, Sparse a, Flat x) {
        require(x.backend() == backend() && a.rows() == size && a.columns() == x.size);
        backend().addProduct(factor, a, false, x, this);
        return this;
    }

    /** this ← this + factor · Aᵀz, for another vector z. */
    public final Flat addTransposeProduct(double factor, Sparse a, Flat z) {
        require(z.backend() == backend() && a.columns() == size && a.rows() == z.size);
        backend().addProduct(factor, a, true, z, this);
        return this;
    }

    public final double dot(Flat b) {
        return backend().dot(this, matching(b));
    }

    public final double norm() {
        return Math.sqrt(dot(this));
    }

    public final double distance(Flat b) {
        return backend().distance(this, matching(b));
    }

    private Flat matching(Flat other) {
        require(other.size == size && other.backend() == backend());
        return other;
    }

    private static void require(boolean match) {
        if (!match) {
            throw new IllegalArgumentException("The operands of a vector operation differ in size or back end");
        }
    }
}
