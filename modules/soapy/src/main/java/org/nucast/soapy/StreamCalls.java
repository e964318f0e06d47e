package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The three functions that run thousands of times a second, called with exact types so that nothing is boxed. */
final class StreamCalls {
    private final MethodHandle read;
    private final MethodHandle write;
    private final MethodHandle readStatus;
    private final MemorySegment device;
    private final MemorySegment stream;
    private final TransferBuffer buffer;

    StreamCalls(Library library, MemorySegment device, MemorySegment stream, TransferBuffer buffer) {
        this.device = device;
        this.stream = stream;
        this.buffer = buffer;
        FunctionDescriptor leading = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS);
        read = library.handle(
                "SoapySDRDevice_readStream", leading.appendArgumentLayouts(JAVA_LONG, ADDRESS, ADDRESS, JAVA_LONG));
        write = library.handle(
                "SoapySDRDevice_writeStream", leading.appendArgumentLayouts(JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG));
        readStatus = library.handle(
                "SoapySDRDevice_readStreamStatus", leading.appendArgumentLayouts(ADDRESS, ADDRESS, JAVA_LONG));
    }

    int read(long count, long timeoutUs) {
        try {
            return (int)
                    read.invokeExact(device, stream, buffer.channels, count, buffer.flags, buffer.timeNs, timeoutUs);
        } catch (Throwable e) {
            throw Library.broken("readStream", e);
        }
    }

    int write(long count, long timeNs, long timeoutUs) {
        try {
            return (int) write.invokeExact(device, stream, buffer.channels, count, buffer.flags, timeNs, timeoutUs);
        } catch (Throwable e) {
            throw Library.broken("writeStream", e);
        }
    }

    int readStatus(long timeoutUs) {
        try {
            return (int)
                    readStatus.invokeExact(device, stream, buffer.channelMask, buffer.flags, buffer.timeNs, timeoutUs);
        } catch (Throwable e) {
            throw Library.broken("readStreamStatus", e);
        }
    }
}
