package dev.sigmax.internal.formats.array;

import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Walks the elements of a version 5 MAT-file without keeping any. The library that decodes them allocates whatever a
 * tag declares, so every size and depth is checked here first.
 */
final class MatTags {
    static final int HEADER_BYTES = 128;

    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int LAST_CONTAINER_CLASS = 3;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Source source;
    private final ByteOrder order;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private long unpacked;

    private MatTags(Source source, ByteOrder order) {
        this.source = source;
        this.order = order;
    }

    static void check(Source source, ByteOrder order) throws IOException {
        try (var in = source.open()) {
            in.skipNBytes(HEADER_BYTES);
            new MatTags(source, order).variables(in);
        }
    }

    private void variables(InputStream in) throws IOException {
        for (long left = source.length() - HEADER_BYTES; left > 0; ) {
            int type = word(in);
            long size = within(Integer.toUnsignedLong(word(in)), left - TAG_BYTES);
            left -= TAG_BYTES + size;
            if (type != COMPRESSED) {
                array(in, size, 0);
                continue;
            }
            var packed = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(size)
                    .setPropagateClose(false)
                    .get();
            try (var inflated = new BufferedInputStream(new InflaterInputStream(packed), BUFFER_BYTES)) {
                word(inflated);
                long declared = Integer.toUnsignedLong(word(inflated));
                unpacked += declared;
                Limits.requireExpansion(source, source.packedLength(), unpacked);
                array(inflated, declared, 0);
                // Reading to the end verifies the checksum.
                within(inflated.readNBytes(TAG_BYTES).length, TAG_BYTES - 1);
                in.skipNBytes(size - packed.getCount());
            }
        }
    }

    private void array(InputStream in, long length, int depth) throws IOException {
        Limits.requireNesting(source, depth);
        int arrayClass = 0;
        long left = length;
        for (int index = 0; left > 0; index++) {
            int type = word(in);
            int second = word(in);
            // An element of up to four bytes shares the eight of its tag.
            long size = within(type >>> Short.SIZE != 0 ? 0 : Integer.toUnsignedLong(second), left - TAG_BYTES);
            within(type >>> Short.SIZE, (type & 0xffff) == MATRIX ? 0 : Integer.BYTES);
            long padded = Math.min(left - TAG_BYTES, (size + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES);
            left -= TAG_BYTES + padded;
            if (index == 0 && size != TAG_BYTES) {
                throw source.fault("a variable's flags are damaged: copy or save it again");
            }
            if (type == MATRIX) {
                array(in, padded, depth + 1);
                continue;
            }
            var content = pass(in, padded);
            if (index == 0) {
                arrayClass = content.getInt(0) & 0xff;
            } else if (index == 1 && arrayClass <= LAST_CONTAINER_CLASS) {
                double members = 1;
                for (int at = 0; at + Integer.BYTES <= Math.min(size, BUFFER_BYTES); at += Integer.BYTES) {
                    members *= content.getInt(at);
                }
                within((long) Math.abs(members), left);
            }
        }
    }

    /** Reads past some bytes, and returns the last bufferful. */
    private ByteBuffer pass(InputStream in, long count) throws IOException {
        for (long left = count; left > 0; left -= BUFFER_BYTES) {
            int wanted = (int) Math.min(left, BUFFER_BYTES);
            if (in.readNBytes(buffer, 0, wanted) < wanted) {
                throw new EOFException();
            }
        }
        return ByteBuffer.wrap(buffer).order(order);
    }

    private int word(InputStream in) throws IOException {
        return pass(in, Integer.BYTES).getInt(0);
    }

    private long within(long promised, long held) {
        if (promised > held) {
            throw source.fault("a variable promises " + Words.count(promised, "byte") + " where there is room for "
                    + Math.max(0, held) + ", so the file is cut short or damaged: copy or save it again");
        }
        return promised;
    }
}
