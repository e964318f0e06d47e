package org.nucast.modem.internal.signalling;

/** The part of the TPS that all of nucast's own modes share. */
public final class NucastTps {
    private static final int WAVEFORM_VERSION = 1;

    private NucastTps() {}

    public static Tps start(int modeNumber, long frame) {
        return Tps.start(false, Signalling.numberOf(frame))
                .with(TpsField.VERSION, WAVEFORM_VERSION)
                .with(TpsField.MODE, modeNumber);
    }

    /** Whether a word is of the given mode, and holds nothing that only a later release would understand. */
    public static boolean names(Tps tps, int modeNumber) {
        return !tps.isDvbt()
                && tps.get(TpsField.VERSION) == WAVEFORM_VERSION
                && tps.get(TpsField.MODE) == modeNumber
                && tps.get(TpsField.RESERVED) == 0;
    }

    /** What to say of a word of a later release. */
    public static UnsupportedSignalException tooNew(Tps tps) {
        int version = tps.get(TpsField.VERSION);
        return new UnsupportedSignalException(
                version == WAVEFORM_VERSION
                        ? "nucast's waveform with a mode, constellation or code that needs a newer nucast"
                        : "nucast's waveform version " + version + ", which needs a newer nucast");
    }
}
