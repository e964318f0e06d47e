package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds libSoapySDR and calls its functions by name. */
final class Library {
    private static final String PATH_VARIABLE = "NUCAST_SOAPY_LIBRARY";
    private static final String ABI = "0.8";
    private static final String CURE = "install SoapySDR 0.8 and your radio's module (Debian: apt install"
            + " libsoapysdr0.8 soapysdr-module-uhd soapysdr-module-lms7), or set " + PATH_VARIABLE + " to its path";

    private static @Nullable Library loaded;

    private final SymbolLookup symbols;
    private final Map<String, MethodHandle> handles = new ConcurrentHashMap<>();

    private Library(SymbolLookup symbols) {
        this.symbols = symbols;
    }

    /** The process's one library, which stays loaded since drivers keep threads and static state. */
    static synchronized Library get() throws SoapyException {
        if (loaded == null) {
            Library library = find(candidates());
            LogBridge.install(library);
            loaded = library;
        }
        return loaded;
    }

    private static List<String> candidates() {
        String chosen = System.getenv(PATH_VARIABLE);
        return chosen != null && !chosen.isBlank()
                ? List.of(chosen)
                : List.of(
                        "libSoapySDR.so.0.8",
                        "libSoapySDR.so.0.8-3",
                        "libSoapySDR.so.0.8-2",
                        "libSoapySDR.0.8.dylib",
                        "libSoapySDR.so.0.7",
                        System.mapLibraryName("SoapySDR"));
    }

    static Library find(List<String> names) throws SoapyException {
        for (String name : names) {
            SymbolLookup symbols;
            try {
                symbols = SymbolLookup.libraryLookup(name, Arena.global());
            } catch (IllegalArgumentException absent) {
                continue;
            }
            if (symbols.find("SoapySDR_getABIVersion").isEmpty()) {
                throw new SoapyException(name + " is not the SoapySDR library; " + CURE);
            }
            Library library = new Library(symbols);
            // 0.7 has the same names with other signatures, so going on would corrupt memory.
            String abi = library.constant("SoapySDR_getABIVersion");
            if (!abi.equals(ABI) && !abi.startsWith(ABI + "-")) {
                throw new SoapyException(name + " has ABI " + abi + "; " + CURE);
            }
            return library;
        }
        throw new SoapyException("radios need " + names.getFirst() + ", which was not found; " + CURE);
    }

    MethodHandle handle(String function, FunctionDescriptor descriptor) {
        return handles.computeIfAbsent(
                function, name -> Linker.nativeLinker().downcallHandle(symbols.findOrThrow(name), descriptor));
    }

    /**
     * Calls a function whose C signature follows from the arguments' types: {@code Long} for {@code size_t} and
     * {@code long long}, {@code String} for {@code char *}, {@code Map} for {@code SoapySDRKwargs *}.
     *
     * @param arena holds converted arguments and a returned struct
     */
    Object call(Arena arena, MemoryLayout result, String function, Object... arguments) {
        List<Object> values = new ArrayList<>();
        if (result instanceof StructLayout) {
            values.add(arena);
        }
        MemoryLayout[] layouts = convert(arena, arguments, values);
        try {
            return handle(function, FunctionDescriptor.of(result, layouts)).invokeWithArguments(values);
        } catch (Throwable e) {
            throw broken(function, e);
        }
    }

    /** Like {@link #call}, for a function that returns nothing. */
    void run(String function, Object... arguments) {
        try (Arena arena = Arena.ofConfined()) {
            List<Object> values = new ArrayList<>();
            MemoryLayout[] layouts = convert(arena, arguments, values);
            handle(function, FunctionDescriptor.ofVoid(layouts)).invokeWithArguments(values);
        } catch (Throwable e) {
            throw broken(function, e);
        }
    }

    /** A string that the library keeps, and that must not be freed. */
    String constant(String function, Object... arguments) {
        try (Arena arena = Arena.ofConfined()) {
            return Structs.string((MemorySegment) call(arena, ADDRESS, function, arguments));
        }
    }

    /** Throws if the last device call of this thread ended in a driver's exception. */
    void checkLastCall(String doing) throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            if ((int) call(arena, JAVA_INT, "SoapySDRDevice_lastStatus") != 0) {
                throw new SoapyException(doing + " failed: "
                        + constant("SoapySDRDevice_lastError").strip());
            }
        }
    }

    static IllegalStateException broken(String function, Throwable cause) {
        return new IllegalStateException("cannot call " + function + ": " + cause, cause);
    }

    private static MemoryLayout[] convert(Arena arena, Object[] arguments, List<Object> values) {
        MemoryLayout[] layouts = new MemoryLayout[arguments.length];
        for (int n = 0; n < arguments.length; n++) {
            Object value =
                    switch (arguments[n]) {
                        case String text -> arena.allocateFrom(text);
                        case Map<?, ?> map -> Structs.kwargs(arena, map);
                        case Direction direction -> direction.code();
                        default -> arguments[n];
                    };
            values.add(value);
            layouts[n] = switch (value) {
                case Boolean _ -> JAVA_BOOLEAN;
                case Integer _ -> JAVA_INT;
                case Long _ -> JAVA_LONG;
                case Double _ -> JAVA_DOUBLE;
                case MemorySegment _ -> ADDRESS;
                default -> throw new IllegalArgumentException("no C type for " + value.getClass());
            };
        }
        return layouts;
    }
}
