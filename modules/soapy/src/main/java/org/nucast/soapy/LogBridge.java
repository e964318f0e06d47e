package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Routes the log of SoapySDR and its drivers to the SLF4J logger {@code SoapySDR}. */
final class LogBridge {
    private static final Logger LOG = LoggerFactory.getLogger("SoapySDR");
    private static final int TRACE = 8;

    private LogBridge() {}

    static void install(Library library) {
        FunctionDescriptor descriptor = FunctionDescriptor.ofVoid(JAVA_INT, ADDRESS);
        MethodHandle target;
        try {
            target = MethodHandles.lookup().findStatic(LogBridge.class, "log", descriptor.toMethodType());
        } catch (ReflectiveOperationException e) {
            throw Library.broken("the log handler", e);
        }
        try {
            // Drivers' static destructors log after the JVM has gone, when an upcall would crash.
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> library.run("SoapySDR_registerLogHandler", MemorySegment.NULL)));
        } catch (IllegalStateException alreadyExiting) {
            return;
        }
        library.run(
                "SoapySDR_registerLogHandler", Linker.nativeLinker().upcallStub(target, descriptor, Arena.global()));
        if (LOG.isDebugEnabled()) {
            library.run("SoapySDR_setLogLevel", TRACE);
        }
    }

    /** Called on drivers' threads, where an exception would end the process. */
    static void log(int level, MemorySegment message) {
        try {
            LOG.atLevel(levelOf(level)).log("{}", Structs.string(message).strip());
        } catch (Throwable ignored) {
            // There is nowhere left to report it.
        }
    }

    /** Level 9 carries the "U" and "O" marks, which streams count by other means. */
    static Level levelOf(int soapyLevel) {
        return switch (soapyLevel) {
            case 1, 2, 3 -> Level.ERROR;
            case 4 -> Level.WARN;
            case 5, 6 -> Level.INFO;
            case TRACE -> Level.TRACE;
            default -> Level.DEBUG;
        };
    }
}
