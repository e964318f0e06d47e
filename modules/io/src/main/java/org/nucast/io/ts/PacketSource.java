package org.nucast.io.ts;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** A stream of 188-byte packets. */
@FunctionalInterface
public interface PacketSource extends Closeable {
    /**
     * Reads up to {@code count} packets into the array, from its packet number {@code first} on. It reads fewer only if
     * no more are ready.
     *
     * @return how many were read; 0 if none came within {@code wait}; -1 at the end
     */
    int read(byte[] packets, int first, int count, Duration wait) throws IOException;

    @Override
    default void close() throws IOException {}
}
