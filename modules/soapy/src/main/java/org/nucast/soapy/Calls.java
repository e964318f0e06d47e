package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The {@code SoapySDRDevice_} functions by their kind of result. Each checks for a driver's exception, copies the
 * result and frees the original, so that this is the one place where memory could leak.
 */
final class Calls {
    private static final String PREFIX = "SoapySDRDevice_";

    private final Library library;
    private final Object lock;
    private final BooleanSupplier open;
    private final Object[] leading;

    /** @param open asked, with {@code lock} held, whether the native handles among the arguments are still good */
    Calls(Library library, Object lock, BooleanSupplier open, Object... leading) {
        this.library = library;
        this.lock = lock;
        this.open = open;
        this.leading = leading;
    }

    /** For the functions that take no device. */
    static Calls withoutDevice(Library library) {
        return new Calls(library, new Object(), () -> true);
    }

    /** These calls with further leading arguments, such as a direction and a channel. */
    Calls with(Object... more) {
        return new Calls(library, lock, open, join(leading, more));
    }

    Library library() {
        return library;
    }

    void set(String function, Object... arguments) throws SoapyException {
        int code = status(function, arguments);
        if (code != 0) {
            throw new SoapyException(function + " failed: " + library.constant("SoapySDR_errToStr", code));
        }
    }

    int status(String function, Object... arguments) throws SoapyException {
        return (int) scalar(JAVA_INT, function, arguments);
    }

    boolean bool(String function, Object... arguments) throws SoapyException {
        return (boolean) scalar(JAVA_BOOLEAN, function, arguments);
    }

    long integer(String function, Object... arguments) throws SoapyException {
        return (long) scalar(JAVA_LONG, function, arguments);
    }

    double real(String function, Object... arguments) throws SoapyException {
        return (double) scalar(JAVA_DOUBLE, function, arguments);
    }

    MemorySegment pointer(String function, Object... arguments) throws SoapyException {
        return (MemorySegment) scalar(ADDRESS, function, arguments);
    }

    /** Two doubles given back through pointers. */
    Correction correction(String function) throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment i = arena.allocate(JAVA_DOUBLE);
            MemorySegment q = arena.allocate(JAVA_DOUBLE);
            set(function, i, q);
            return new Correction(i.get(JAVA_DOUBLE, 0), q.get(JAVA_DOUBLE, 0));
        }
    }

    String string(String function, Object... arguments) throws SoapyException {
        MemorySegment pointer = pointer(function, arguments);
        String text = Structs.string(pointer);
        library.run("SoapySDR_free", pointer);
        return text;
    }

    Range range(String function, Object... arguments) throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            return Structs.range((MemorySegment) checked(arena, Structs.RANGE, function, arguments));
        }
    }

    Map<String, String> map(String function) throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment struct = (MemorySegment) checked(arena, Structs.KWARGS, function);
            Map<String, String> map = Structs.map(struct);
            library.run("SoapySDRKwargs_clear", struct);
            return map;
        }
    }

    List<String> strings(String function) throws SoapyException {
        Array array = array(function);
        return takeStrings(library, array.start(), array.length());
    }

    List<Range> ranges(String function, Object... arguments) throws SoapyException {
        Array array = array(function, arguments);
        List<Range> ranges = Structs.list(array.start(), array.length(), Structs.RANGE, Structs::range);
        library.run("SoapySDR_free", array.start());
        return ranges;
    }

    List<Map<String, String>> maps(String function, Object... arguments) throws SoapyException {
        Array array = array(function, arguments);
        List<Map<String, String>> maps = Structs.list(array.start(), array.length(), Structs.KWARGS, Structs::map);
        library.run("SoapySDRKwargsList_clear", array.start(), array.length());
        return maps;
    }

    List<SettingInfo> settings(String function) throws SoapyException {
        Array array = array(function);
        List<SettingInfo> infos = Structs.list(array.start(), array.length(), Structs.ARG_INFO, Structs::settingInfo);
        library.run("SoapySDRArgInfoList_clear", array.start(), array.length());
        return infos;
    }

    static List<String> takeStrings(Library library, MemorySegment array, long length) {
        try (Arena arena = Arena.ofConfined()) {
            List<String> strings = Structs.strings(array, length);
            library.run("SoapySDRStrings_clear", arena.allocateFrom(ADDRESS, array), length);
            return strings;
        }
    }

    private record Array(MemorySegment start, long length) {}

    private Array array(String function, Object... arguments) throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment length = arena.allocate(JAVA_LONG);
            MemorySegment start = pointer(function, join(arguments, length));
            return new Array(start, length.get(JAVA_LONG, 0));
        }
    }

    private Object scalar(MemoryLayout result, String function, Object... arguments) throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            return checked(arena, result, function, arguments);
        }
    }

    private Object checked(Arena arena, MemoryLayout result, String function, Object... arguments)
            throws SoapyException {
        requirePlatformThread();
        synchronized (lock) {
            if (!open.getAsBoolean()) {
                throw new SoapyException("the device is closed");
            }
            Object value = library.call(arena, result, PREFIX + function, join(leading, arguments));
            library.checkLastCall(function);
            return value;
        }
    }

    /** SoapySDR keeps errors per native thread, and a virtual thread may change its carrier between two calls. */
    static void requirePlatformThread() {
        if (Thread.currentThread().isVirtual()) {
            throw new IllegalStateException("SoapySDR must be called from a platform thread");
        }
    }

    private static Object[] join(Object[] first, Object... second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
