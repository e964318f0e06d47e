package org.nucast.constellation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.nucast.constellation.internal.CatalogueTable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;

/**
 * The constellations that are known by name, and signalled by number. A {@code nuq} name stands for a different design
 * at each code rate, made for Rayleigh fading if it ends in {@code fading} and otherwise for AWGN. Recordings depend
 * on these designs, so they never change.
 */
public final class Catalogue {
    /** A name's position here is its number on the air, so names are only ever appended, up to 28. */
    private static final List<String> NAMES = List.of(
            "qpsk",
            "qam16",
            "qam64",
            "qam256",
            "qam1024",
            "qam4096",
            "nuq16-2d",
            "nuq64-1d",
            "nuq64-2d",
            "nuq256-1d",
            "nuq256-2d",
            "nuq1024-1d",
            "nuq64-fading",
            "nuq256-fading");

    private static final List<CodeRate> RATES = List.of(
            CodeRate.R1_3, CodeRate.R2_5, CodeRate.R1_2, CodeRate.R2_3, CodeRate.R3_4, CodeRate.R4_5, CodeRate.R5_6);

    private static final Map<String, String> TABLES = new ConcurrentHashMap<>();

    private Catalogue() {}

    /** The names, in the order of their numbers on the air. */
    public static List<String> names() {
        return NAMES;
    }

    /** The rates of the turbo code, lowest first: those that have designs and thresholds. */
    public static List<CodeRate> rates() {
        return RATES;
    }

    /** The set that {@code name} stands for at a code rate. */
    public static Constellation get(String name, CodeRate rate) {
        requireName(name);
        if (!name.startsWith("nuq")) {
            return Constellation.qam(name.equals("qpsk") ? 4 : Integer.parseInt(name.substring(3)));
        }
        requireRate(name, rate);
        return CatalogueTable.read(table(name), name, rate);
    }

    /**
     * The measured Es/N0 at which the turbo decoder's BER falls to 2e-4, with 576-bit blocks on AWGN and ideal
     * knowledge of the channel.
     */
    public static double thresholdDb(String name, CodeRate rate) {
        requireName(name);
        requireRate(name, rate);
        return Double.parseDouble(CatalogueTable.find(table("thresholds"), name + " " + rate));
    }

    /** The name of the set that turbo mode uses unless told otherwise. */
    public static String defaultName() {
        return "nuq64-2d";
    }

    private static void requireName(String name) {
        if (!NAMES.contains(name)) {
            throw new InvalidInputException("'" + name + "' is no constellation; choose a CSV file or one of " + NAMES);
        }
    }

    private static void requireRate(String name, CodeRate rate) {
        if (!RATES.contains(rate)) {
            throw new InvalidInputException(name + " is catalogued for the turbo rates " + RATES + ", not " + rate);
        }
    }

    private static String table(String name) {
        return TABLES.computeIfAbsent(name, Catalogue::load);
    }

    private static String load(String name) {
        try (InputStream in = Catalogue.class.getResourceAsStream("catalogue/" + name + ".txt")) {
            String table = new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.US_ASCII);
            return table.replace("\r", ""); // Git may have checked it out with Windows line ends.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
