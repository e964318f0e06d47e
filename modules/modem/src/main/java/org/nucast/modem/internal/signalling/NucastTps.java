package org.nucast.modem.internal.signalling;

import java.util.Map;
import java.util.Objects;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.interleaving.DelayLines;

/** The part of the TPS that all of nucast's own modes share. */
public final class NucastTps {
    private static final int FIRST_VERSION = 1;
    private static final int LATEST_VERSION = 2;

    private static final AirNumbers<Mimo> ANTENNAS =
            new AirNumbers<>(Map.of(0, Mimo.NONE, 1, Mimo.DIVERSITY, 2, Mimo.MULTIPLEX));

    private NucastTps() {}

    /** A word of version 1, which every release reads. */
    public static Tps start(int modeNumber, long frame) {
        return Tps.start(false, Signalling.numberOf(frame))
                .with(TpsField.VERSION, FIRST_VERSION)
                .with(TpsField.MODE, modeNumber);
    }

    /** A word of version 2. */
    public static Tps start(int modeNumber, long frame, Link link) {
        return start(modeNumber, frame)
                .with(TpsField.VERSION, LATEST_VERSION)
                .with(TpsField.INTERLEAVED_FRAMES, link.interleavedFrames())
                .with(TpsField.ANTENNAS, ANTENNAS.numberOf(link.mimo()));
    }

    /** Whether a word is of the given mode in version 1, and holds nothing that only a later release would understand. */
    public static boolean names(Tps tps, int modeNumber) {
        return isOf(tps, FIRST_VERSION, modeNumber) && tps.get(TpsField.RESERVED) == 0;
    }

    /** The same in version 2. */
    public static boolean namesInVersion2(Tps tps, int modeNumber) {
        return isOf(tps, LATEST_VERSION, modeNumber) && ANTENNAS.valueOf(tps.get(TpsField.ANTENNAS)) != null;
    }

    private static boolean isOf(Tps tps, int version, int modeNumber) {
        return !tps.isDvbt() && tps.get(TpsField.VERSION) == version && tps.get(TpsField.MODE) == modeNumber;
    }

    /** How any word, DVB-T's too, says that the antennas are used; with one where that is not understood. */
    public static Mimo mimo(Tps tps) {
        boolean tells = !tps.isDvbt() && tps.get(TpsField.VERSION) == LATEST_VERSION;
        return Objects.requireNonNullElse(tells ? ANTENNAS.valueOf(tps.get(TpsField.ANTENNAS)) : null, Mimo.NONE);
    }

    /** The depth of time interleaving that a word asks for; in version 1 these bits are zero. */
    public static int interleavedFrames(Tps tps, FftSize fft) throws UnsupportedSignalException {
        int frames = tps.get(TpsField.INTERLEAVED_FRAMES);
        int most = DelayLines.maxFrames(mimo(tps).layers() * fft.dataCells());
        if (frames > most) {
            throw new UnsupportedSignalException(
                    "interleaved over " + frames + " frames, and nucast has memory for only " + most + " of " + fft);
        }
        return frames;
    }

    /** What to say of a word of a later release. */
    public static UnsupportedSignalException tooNew(Tps tps) {
        int version = tps.get(TpsField.VERSION);
        return new UnsupportedSignalException(
                version == FIRST_VERSION || version == LATEST_VERSION
                        ? "nucast's waveform with a mode, constellation or code that needs a newer nucast"
                        : "nucast's waveform version " + version + ", which needs a newer nucast");
    }
}
