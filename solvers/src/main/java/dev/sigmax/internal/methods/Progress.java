package dev.sigmax.internal.methods;

/** Tells when a residual has stopped falling. */
public final class Progress {
    private final double share;
    private final int patience;
    private double least = Double.POSITIVE_INFINITY;
    private int idle;

    /**
     * @param share a residual is progress if it is below this share of the last one that was
     * @param patience this many residuals in a row without progress are a stall
     */
    public Progress(double share, int patience) {
        this.share = share;
        this.patience = patience;
    }

    public void record(double residual) {
        if (residual < share * least) {
            least = residual;
            idle = 0;
        } else {
            idle++;
        }
    }

    public boolean hasStalled() {
        return idle >= patience;
    }
}
