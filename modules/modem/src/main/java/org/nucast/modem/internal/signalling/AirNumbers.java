package org.nucast.modem.internal.signalling;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;

/** The numbers by which the values of one kind are known on the air. Recordings depend on them, so none ever changes. */
public final class AirNumbers<T> {
    /** The catalogue, in nucast's own waveform. */
    public static final AirNumbers<String> CONSTELLATIONS = new AirNumbers<>(Map.ofEntries(
            entry(0, "qpsk"),
            entry(1, "qam16"),
            entry(2, "qam64"),
            entry(3, "qam256"),
            entry(4, "qam1024"),
            entry(5, "qam4096"),
            entry(6, "nuq16-2d"),
            entry(7, "nuq64-1d"),
            entry(8, "nuq64-2d"),
            entry(9, "nuq256-1d"),
            entry(10, "nuq256-2d"),
            entry(11, "nuq1024-1d"),
            entry(12, "nuq64-fading"),
            entry(13, "nuq256-fading")));

    public static final AirNumbers<CodeRate> RATES = new AirNumbers<>(Map.ofEntries(
            entry(0, CodeRate.R1_3),
            entry(1, CodeRate.R2_5),
            entry(2, CodeRate.R1_2),
            entry(3, CodeRate.R2_3),
            entry(4, CodeRate.R3_4),
            entry(5, CodeRate.R4_5),
            entry(6, CodeRate.R5_6),
            entry(7, CodeRate.R7_8)));

    private final SortedMap<Integer, T> byNumber;

    public AirNumbers(Map<Integer, T> byNumber) {
        this.byNumber = new TreeMap<>(byNumber);
    }

    /** What the TPS says of a link's constellation: its number in the catalogue, or how it is sent in band. */
    public static int constellationOf(Link link) {
        return link.usesCatalogue()
                ? CONSTELLATIONS.numberOf(link.constellation().name())
                : TableKind.NUMBERS.numberOf(TableKind.of(link));
    }

    public int numberOf(T value) {
        for (Map.Entry<Integer, T> entry : byNumber.entrySet()) {
            if (entry.getValue().equals(value)) {
                return entry.getKey();
            }
        }
        throw new IllegalArgumentException(value + " has no number on the air");
    }

    /** Null for a number that is reserved, or that a later release has given out. */
    public @Nullable T valueOf(int number) {
        return byNumber.get(number);
    }

    /** In the order of their numbers. */
    public List<T> values() {
        return List.copyOf(byNumber.values());
    }
}
