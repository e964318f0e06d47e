package org.nucast.modem.internal.mode;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Priority;
import org.nucast.modem.internal.dvbt.DvbtMode;
import org.nucast.modem.internal.file.FileMode;
import org.nucast.modem.internal.ldpc.LdpcMode;
import org.nucast.modem.internal.signalling.NucastTps;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;
import org.nucast.modem.internal.turbo.TurboMode;

/** The one place that lists the modes. */
public final class Modes {
    private static final ModeDescription TURBO = new TurboMode();
    private static final ModeDescription DVBT = new DvbtMode();
    private static final ModeDescription LDPC = new LdpcMode();
    private static final ModeDescription UNCODED = FileMode.uncoded();
    private static final ModeDescription SHAPED = FileMode.shaped();

    private Modes() {}

    public static ModeDescription of(Mode mode) {
        return switch (mode) {
            case TURBO -> TURBO;
            case DVBT -> DVBT;
            case LDPC -> LDPC;
            case UNCODED -> UNCODED;
            case SHAPED -> SHAPED;
        };
    }

    public static ModeDescription of(Link link) {
        return of(link.mode());
    }

    public static boolean has(Mode mode, Trait trait) {
        return of(mode).traits().contains(trait);
    }

    /** Whether a word names a mode that has a trait. */
    public static boolean has(Tps tps, Trait trait) {
        return Stream.of(Mode.values()).anyMatch(mode -> of(mode).recognises(tps) && has(mode, trait));
    }

    /** Refuses a mode that lacks a trait, as in "only turbo mode {@code canDo}". */
    public static void require(Mode mode, Trait trait, String canDo) {
        if (!has(mode, trait)) {
            throw new InvalidInputException("only " + having(trait) + " " + canDo);
        }
    }

    /** As in "turbo or dvbt mode". */
    public static String having(Trait trait) {
        return Stream.of(Mode.values())
                .filter(mode -> has(mode, trait))
                .map(Mode::toString)
                .collect(Collectors.joining(" or ", "", " mode"));
    }

    /** What a frame's TPS says of one of its streams. */
    public static Signalling parse(Tps tps, FftSize fft, Priority stream) throws UnsupportedSignalException {
        Signalling first = parse(tps, fft);
        if (stream == Priority.HP) {
            return first;
        }
        if (first.scheme().hierarchy() == null) {
            throw new UnsupportedSignalException("not hierarchical, and so has no lp stream");
        }
        return DvbtMode.parse(tps, fft, stream);
    }

    /** What a frame's TPS says, in the terms of the mode that it names. */
    public static Signalling parse(Tps tps, FftSize fft) throws UnsupportedSignalException {
        for (Mode mode : Mode.values()) {
            if (of(mode).recognises(tps)) {
                return of(mode).parse(tps, fft);
            }
        }
        throw NucastTps.tooNew(tps);
    }
}
