package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Workspace;
import java.util.List;

/** A matrix of blocks, of which only those that are not zero are listed. */
public record BlockMap(int rows, int columns, List<Block> blocks) implements LinearMap {
    /** Dense blocks up to this size are copied into one map, since a call of their own would cost more. */
    private static final double SMALL_BLOCK = 1 << 16;

    /** A block with its corner at (top, left). */
    public record Block(int top, int left, LinearMap map) {}

    /** The map with these blocks: one stored map, if they are all sparse or small. */
    public static LinearMap of(int rows, int columns, List<Block> blocks) {
        if (blocks.size() == 1
                && blocks.get(0).map().rows() == rows
                && blocks.get(0).map().columns() == columns) {
            return blocks.get(0).map();
        }
        if (!blocks.stream().allMatch(block -> isCheapToCopy(block.map()))) {
            return new BlockMap(rows, columns, blocks);
        }
        var entries = new Sparse.Builder(rows, columns);
        blocks.forEach(block -> Entries.place(Entries.of(block.map()), block.top(), block.left(), entries));
        return Entries.map(entries.build());
    }

    /** Whether a map is sparse, or dense and small. */
    public static boolean isCheapToCopy(LinearMap map) {
        return map instanceof DenseMap ? Entries.count(map) <= SMALL_BLOCK : Entries.areStored(map);
    }

    @Override
    public void addImage(double factor, Flat x, Flat target) {
        for (var block : blocks) {
            try (var scratch = x.scratch()) {
                var image = block.map()
                        .apply(scratch.range(x, block.left(), block.map().columns()), scratch);
                target.addRange(block.top(), image.scale(factor), 0, image.size());
            }
        }
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        for (var block : blocks) {
            try (var scratch = z.scratch()) {
                var image = block.map()
                        .adjoint(scratch.range(z, block.top(), block.map().rows()), scratch);
                target.addRange(block.left(), image.scale(factor), 0, image.size());
            }
        }
    }

    private static void add(double[] part, int at, double[] sum) {
        for (int k = 0; k < part.length; k++) {
            sum[at + k] += part[k];
        }
    }

    @Override
    public double cost() {
        return blocks.stream().mapToDouble(block -> block.map().cost()).sum();
    }

    @Override
    public LinearMap transposed() {
        return new BlockMap(
                /* rows= */ columns,
                /* columns= */ rows,
                blocks.stream()
                        .map(block -> new Block(
                                /* top= */ block.left(),
                                /* left= */ block.top(),
                                block.map().transposed()))
                        .toList());
    }

    @Override
    public LinearMap scaled(Weights rowScale, Weights columnScale) {
        return new BlockMap(
                rows,
                columns,
                blocks.stream()
                        .map(block -> new Block(
                                block.top(),
                                block.left(),
                                block.map()
                                        .scaled(
                                                rowScale.part(
                                                        block.top(),
                                                        block.top()
                                                                + block.map().rows()),
                                                columnScale.part(
                                                        block.left(),
                                                        block.left()
                                                                + block.map().columns()))))
                        .toList());
    }

    @Override
    public Column column(int j, Workspace scratch) {
        for (var block : blocks) {
            if (block.map().rows() == rows
                    && j >= block.left()
                    && j < block.left() + block.map().columns()) {
                return block.map().column(j - block.left(), scratch);
            }
        }
        return LinearMap.super.column(j, scratch);
    }

    @Override
    public double[] gramDiagonal(Weights weights) {
        var sum = new double[columns];
        for (var block : blocks) {
            add(
                    block.map()
                            .gramDiagonal(weights.part(
                                    block.top(), block.top() + block.map().rows())),
                    block.left(),
                    sum);
        }
        return sum;
    }
}
