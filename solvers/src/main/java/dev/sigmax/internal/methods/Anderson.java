package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Weights;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Anderson acceleration (type II) of a fixed-point iteration, from the last few points and their images. */
final class Anderson {
    /** Tikhonov regularization of the small least-squares problem, relative to its trace. */
    private static final double REGULARIZATION = 1e-10;

    private final int memory;
    private final List<double[]> imageSteps = new ArrayList<>();
    private final List<double[]> residualSteps = new ArrayList<>();
    private final List<List<Double>> products = new ArrayList<>();
    private double @Nullable [] lastImage;
    private double[] lastResidual = {};

    Anderson(int memory) {
        this.memory = memory;
    }

    void reset() {
        imageSteps.clear();
        residualSteps.clear();
        products.clear();
        lastImage = null;
    }

    /** The next point, given the image T(x) of the last one and the residual T(x) − x. */
    double[] next(double[] image, double[] residual) {
        if (lastImage != null) {
            if (imageSteps.size() == memory) {
                imageSteps.remove(0);
                residualSteps.remove(0);
                products.remove(0);
            }
            var step = Vectors.minus(residual, lastResidual);
            imageSteps.add(Vectors.minus(image, lastImage));
            residualSteps.add(step);
            products.add(new ArrayList<>());
            for (int k = 0; k < products.size(); k++) {
                products.get(k).add(Vectors.dot(residualSteps.get(k), step));
            }
        }
        lastImage = image;
        lastResidual = residual;
        return imageSteps.isEmpty() ? image : extrapolate(image, residual);
    }

    /** Row k of {@code products} holds step k's products with steps k, k + 1 and so on. */
    private double[] extrapolate(double[] image, double[] residual) {
        int count = imageSteps.size();
        var normal = Dense.zeros(count, count);
        double trace = 0;
        for (int k = 0; k < count; k++) {
            var row = products.get(k);
            for (int l = k; l < count; l++) {
                normal.set(k, l, row.get(l - k));
            }
            trace += normal.get(k, k);
        }
        DiagonalMap.identity(count).addGram(Weights.of(REGULARIZATION * trace), normal);
        var weights = new Cholesky(normal).solve(Vectors.of(count, k -> Vectors.dot(residualSteps.get(k), residual)));
        var next = image.clone();
        for (int k = 0; k < count; k++) {
            Vectors.addTo(next, -weights[k], imageSteps.get(k));
        }
        return next;
    }
}
