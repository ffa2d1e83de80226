package dev.sigmax.internal.linalg;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Bytes from {@code malloc}, through the same glue as the library in use, since the other may not load here. */
sealed interface Allocation {
    /** Null if the system has no room. */
    static @Nullable Allocation of(long bytes, boolean zeroed) {
        return NativeLibrary.isExternal() ? ByJna.of(bytes, zeroed) : ByJavaCpp.of(bytes, zeroed);
    }

    /** Some of the bytes, in the machine's order. */
    ByteBuffer window(long from, long length);

    void free();

    /** For the bundled library. */
    record ByJavaCpp(Pointer address) implements Allocation {
        static @Nullable Allocation of(long bytes, boolean zeroed) {
            var address = zeroed ? Pointer.calloc(bytes, 1) : Pointer.malloc(bytes);
            return address == null || address.isNull() ? null : new ByJavaCpp(address);
        }

        @Override
        public ByteBuffer window(long from, long length) {
            return new BytePointer(address).getPointer(from).capacity(length).asByteBuffer();
        }

        @Override
        public void free() {
            Pointer.free(address);
        }
    }

    /** For any other. */
    record ByJna(long address) implements Allocation {
        static @Nullable Allocation of(long bytes, boolean zeroed) {
            long address = Native.malloc(bytes);
            if (address != 0 && zeroed) {
                new com.sun.jna.Pointer(address).clear(bytes);
            }
            return address == 0 ? null : new ByJna(address);
        }

        @Override
        public ByteBuffer window(long from, long length) {
            return new com.sun.jna.Pointer(address).getByteBuffer(from, length);
        }

        @Override
        public void free() {
            Native.free(address);
        }
    }
}
