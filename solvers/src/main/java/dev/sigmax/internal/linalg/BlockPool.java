package dev.sigmax.internal.linalg;

import dev.sigmax.internal.linalg.NativeMemory.Block;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** A thread's idle native blocks. Each step of a solve takes those of the last, so few pages are touched anew. */
final class BlockPool {
    /** Blocks of up to 2 to this power doubles are small. They come in powers of two, and some outlive a solve. */
    private static final int SMALL_BITS = 17;

    /** The doubles kept after a solve in each small size, which makes loops over small problems cheap. */
    private static final int KEPT_DOUBLES = 1 << 15;

    /** A large block serves only requests of at least its size over this, since it may be held for a whole step. */
    private static final int WASTE = 2;

    private static final PerThread<BlockPool> CURRENT = new PerThread<>(BlockPool::new);

    private final List<Deque<Block>> small =
            Stream.<Deque<Block>>generate(ArrayDeque::new).limit(SMALL_BITS + 1).toList();

    /** In ascending order of capacity. */
    private final List<Block> large = new ArrayList<>();

    private BlockPool() {}

    static BlockPool current() {
        return CURRENT.get();
    }

    Block take(long count) {
        int bits = bits(count);
        if (bits <= SMALL_BITS) {
            var idle = small.get(bits).pollLast();
            return idle != null ? idle : allocate(1L << bits);
        }
        int fit = 0;
        while (fit < large.size() && large.get(fit).capacity() < count) {
            fit++;
        }
        if (fit < large.size() && large.get(fit).capacity() <= WASTE * count) {
            return large.remove(fit);
        }
        // The new block replaces one that was outgrown, so that growing requests leave no trail.
        if (fit > 0) {
            large.remove(fit - 1).free();
        }
        return allocate(count);
    }

    void give(Block block) {
        int bits = bits(block.capacity());
        if (bits <= SMALL_BITS) {
            small.get(bits).addLast(block);
        } else {
            large.add(block);
            large.sort(Comparator.comparingLong(Block::capacity));
        }
    }

    /** Frees the large blocks, and the small ones beyond what is kept. */
    void trim() {
        large.forEach(Block::free);
        large.clear();
        for (int bits = 0; bits <= SMALL_BITS; bits++) {
            while (small.get(bits).size() > KEPT_DOUBLES >> bits) {
                small.get(bits).removeFirst().free();
            }
        }
    }

    private Block allocate(long count) {
        var block = NativeMemory.allocate(count, false);
        if (block == null) {
            trim();
            block = NativeMemory.allocate(count, false);
        }
        if (block == null) {
            throw NativeMemory.exhausted(count, null);
        }
        return block;
    }

    /** The exponent of the least power of two that holds this many doubles. */
    private static int bits(long count) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, count) - 1);
    }
}
