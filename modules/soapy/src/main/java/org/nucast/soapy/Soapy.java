package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;

/**
 * The SoapySDR library, version 0.8. Start Java with {@code --enable-native-access=ALL-UNNAMED}, and call the
 * binding from platform threads only.
 *
 * {@snippet :
 * try (Device device = Soapy.load().open("driver=lime")) {
 *     RadioChannel channel = device.channel(Direction.RX, 0);
 *     channel.setSampleRate(4e6);
 *     channel.setFrequency(1.28e9, 0);
 *     RadioStream stream = channel.openStream(SampleFormat.CF32, Map.of());
 *     stream.activate();
 *     int count = stream.read(iq, 0, iq.length / 2, Duration.ofMillis(100));
 * }
 * }
 */
public final class Soapy {
    private final Library library;

    private Soapy(Library library) {
        this.library = library;
    }

    /** Loads the library, or says what to install. From then on its log goes to SLF4J. */
    public static Soapy load() throws SoapyException {
        return new Soapy(Library.get());
    }

    public String version() {
        return library.constant("SoapySDR_getLibVersion");
    }

    public String abiVersion() {
        return library.constant("SoapySDR_getABIVersion");
    }

    /** The folders in which driver modules are looked for. */
    public List<String> searchPaths() {
        return paths("SoapySDR_listSearchPaths");
    }

    /** The driver modules found there. Listing loads none of them. */
    public List<String> modules() {
        return paths("SoapySDR_listModules");
    }

    /**
     * Finds the radios that match arguments like {@code driver=uhd,type=b200}. Without a driver every module
     * searches, some of them on the network.
     */
    public List<Map<String, String>> enumerate(String arguments) throws SoapyException {
        return Calls.withoutDevice(library).maps("enumerateStrArgs", arguments);
    }

    /** Opens the first radio that matches. Opening one again shares it until both are closed. */
    public Device open(String arguments) throws SoapyException {
        return device(Calls.withoutDevice(library).pointer("makeStrArgs", arguments));
    }

    /** Opens a radio that {@link #enumerate} found. */
    public Device open(Map<String, String> arguments) throws SoapyException {
        return device(Calls.withoutDevice(library).pointer("make", arguments));
    }

    private Device device(MemorySegment handle) throws SoapyException {
        if (handle.address() == 0) {
            throw new SoapyException("the driver gave no device");
        }
        return new Device(library, handle);
    }

    private List<String> paths(String function) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment length = arena.allocate(JAVA_LONG);
            MemorySegment array = (MemorySegment) library.call(arena, ADDRESS, function, length);
            return Calls.takeStrings(library, array, length.get(JAVA_LONG, 0));
        }
    }
}
