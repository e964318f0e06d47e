package org.nucast.constellation;

import java.util.List;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;

/** The constellations that are known by name, and signalled by number. */
public final class Catalogue {
    /** A name's position here is its number on the air, so names are only ever appended. */
    private static final List<String> NAMES = List.of("qpsk", "qam16", "qam64", "qam256", "qam1024", "qam4096");

    private Catalogue() {}

    /** The names, in the order of their numbers on the air. */
    public static List<String> names() {
        return NAMES;
    }

    /** The set that {@code name} stands for at a code rate. */
    public static Constellation get(String name, CodeRate rate) {
        if (!NAMES.contains(name)) {
            throw new InvalidInputException("'" + name + "' is no constellation; choose a CSV file or one of " + NAMES);
        }
        return Constellation.qam(name.equals("qpsk") ? 4 : Integer.parseInt(name.substring(3)));
    }

    /** The name of the set that turbo mode uses unless told otherwise. */
    public static String defaultName() {
        return "qam64";
    }
}
