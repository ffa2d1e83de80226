package dev.sigmax.internal.formats.array;

import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Walks the elements of a version 5 MAT-file without keeping any. The library that decodes them allocates whatever a
 * tag declares, so every size and depth is checked here first. It also refuses the tag of doubles that MATLAB puts on the
 * one-byte values of a sparse logical matrix, so that tag is corrected in a copy.
 */
final class MatTags {
    static final int HEADER_BYTES = 128;

    private static final int TAG_BYTES = 8;
    private static final int UINT8 = 2;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int LAST_CONTAINER_CLASS = 3;
    /** The class and the flag that mark a sparse logical matrix, and the places of its row indices and its values. */
    private static final int SPARSE_LOGICAL = 0x205;

    private static final int ROW_INDICES = 3;
    private static final int VALUES = 5;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Source source;
    private final ByteOrder order;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final OutputStream copy;
    private long unpacked;
    private boolean mistagged;

    private MatTags(Source source, ByteOrder order, OutputStream copy) {
        this.source = source;
        this.order = order;
        this.copy = copy;
    }

    /** Checks a file while it writes an uncompressed copy, and tells whether a tag had to be corrected in that. */
    static boolean check(Source source, ByteOrder order, OutputStream copy) throws IOException {
        try (var in = source.open()) {
            copy.write(in.readNBytes(HEADER_BYTES));
            var tags = new MatTags(source, order, copy);
            tags.variables(in);
            return tags.mistagged;
        }
    }

    private void copyTag(int type, int size) throws IOException {
        copy.write(ByteBuffer.allocate(TAG_BYTES)
                .order(order)
                .putInt(type)
                .putInt(size)
                .array());
    }

    private void variables(InputStream in) throws IOException {
        for (long left = source.length() - HEADER_BYTES; left > 0; ) {
            int type = word(in);
            long size = within(Integer.toUnsignedLong(word(in)), left - TAG_BYTES);
            left -= TAG_BYTES + size;
            if (type != COMPRESSED) {
                copyTag(type, (int) size);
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
                copyTag(MATRIX, (int) declared);
                array(inflated, declared, 0);
                // Reading to the end verifies the checksum.
                within(inflated.readNBytes(TAG_BYTES).length, TAG_BYTES - 1);
                in.skipNBytes(size - packed.getCount());
            }
        }
    }

    private void array(InputStream in, long length, int depth) throws IOException {
        Limits.requireNesting(source, depth);
        int flags = 0;
        long rowIndexBytes = 0;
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
            long bytes = Math.max(size, type >>> Short.SIZE);
            rowIndexBytes = index == ROW_INDICES ? bytes : rowIndexBytes;
            boolean wrong = (flags & 0x2ff) == SPARSE_LOGICAL
                    && index == VALUES
                    && (type & 0xffff) == DOUBLE
                    && bytes * Integer.BYTES <= rowIndexBytes;
            mistagged |= wrong;
            copyTag(wrong ? type - DOUBLE + UINT8 : type, second);
            if (type == MATRIX) {
                array(in, padded, depth + 1);
                continue;
            }
            var content = pass(in, padded, copy);
            if (index == 0) {
                flags = content.getInt(0);
            } else if (index == 1 && (flags & 0xff) <= LAST_CONTAINER_CLASS) {
                double members = 1;
                for (int at = 0; at + Integer.BYTES <= Math.min(size, BUFFER_BYTES); at += Integer.BYTES) {
                    members *= content.getInt(at);
                }
                within((long) Math.abs(members), left);
            }
        }
    }

    /** Reads past some bytes, and returns the last bufferful. */
    private ByteBuffer pass(InputStream in, long count, OutputStream out) throws IOException {
        for (long left = count; left > 0; left -= BUFFER_BYTES) {
            int wanted = (int) Math.min(left, BUFFER_BYTES);
            if (in.readNBytes(buffer, 0, wanted) < wanted) {
                throw new EOFException();
            }
            out.write(buffer, 0, wanted);
        }
        return ByteBuffer.wrap(buffer).order(order);
    }

    private int word(InputStream in) throws IOException {
        return pass(in, Integer.BYTES, OutputStream.nullOutputStream()).getInt(0);
    }

    private long within(long promised, long held) {
        if (promised > held) {
            throw source.fault("a variable promises " + Words.count(promised, "byte") + " where there is room for "
                    + Math.max(0, held) + ", so the file is cut short or damaged: copy or save it again");
        }
        return promised;
    }
}
