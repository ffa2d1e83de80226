package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sigmax.base.SigmaxException;
import org.junit.jupiter.api.Test;

class NativeMemoryTest {
    @Test
    void aSolvesMemoryIsFreedWhenItsWorkspaceCloses() {
        long during;
        try (var space = Workspace.forSolve(Backend.host())) {
            space.nested().matrix(1000, 1000);
            during = NativeMemory.heldBytes();
        }
        assertThat(NativeMemory.heldBytes()).isLessThanOrEqualTo(during - 8_000_000);
    }

    /** Only a few of its pages are ever touched. */
    @Test
    void aMatrixReachesAcrossSeveralBuffers() {
        int n = 20_000;
        assumeTrue(Runtime.getRuntime().maxMemory() > 9L * n * n);
        try (var space = Workspace.forSolve(Backend.host())) {
            var a = space.matrix(n, n);
            var line = Vectors.random(n, 1);
            // The middle two rows straddle the start of a buffer.
            for (int i : new int[] {0, (1 << 27) / n, (1 << 28) / n, n - 1}) {
                a.setRow(i, line);
                assertThat(a.rowBlock(i, 1).copy().toArray()).isEqualTo(line);
                assertThat(a.get(i, n - 1)).isEqualTo(line[n - 1]);
                Blas.addTo(-1, space.row(line), a.rowBlock(i, 1));
                assertThat(a.rowBlock(i, 1).toArray()).containsOnly(0);
            }
            var corner = a.block(n - 2, n - 2, 2, 2).load(new double[] {4, 2, 0, 10});
            assertThat(Lapack.factor(corner)).isTrue();
            assertThat(a.get(n - 1, n - 1)).isEqualTo(3);
        }
    }

    @Test
    void aMatrixBeyondAllMemoryIsRefused() {
        assertThatThrownBy(() -> Dense.zeros(Integer.MAX_VALUE, Integer.MAX_VALUE))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("SIGMAX_MEMORY");
        try (var scratch = new Scratch()) {
            assertThatThrownBy(() -> scratch.matrix(10_000_000, 10_000_000)).hasMessageContaining("no memory left");
        }
    }
}
