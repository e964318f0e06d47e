package org.nucast.modem;

import java.util.List;
import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.internal.Tps;

/**
 * What a frame's TPS says of that frame, in DVB-T's fields (EN 300 744 clause 4.6.2) or in nucast's own.
 *
 * @param scheme the parameters that a decoder is built from
 * @param frameNumber 0 to 3
 * @param packetPhase how many bytes into a 204-byte packet the frame starts; DVB-T derives it from the frame number
 * @param cellIdByte DVB-T's cell identifier: the high byte in frames 0 and 2, the low byte in the others
 */
record Signalling(Scheme scheme, int frameNumber, int packetPhase, int cellIdByte) {
    static final int WAVEFORM_VERSION = 1;
    static final int FRAMES_PER_SUPERFRAME = 4;

    // Constellation numbers that stand for a table in band, by how it is protected.
    static final int ROBUST_TABLE = 62;
    static final int DENSE_TABLE = 63;

    /** Every block size is a multiple of this many bytes, and so is a packet. */
    private static final int PHASE_UNIT = 12;

    private static final int LENGTH_WITH_CELL_ID = 0b011111;
    private static final List<Mode> MODES = List.of(Mode.TURBO, Mode.UNCODED, Mode.SHAPED);

    /** @param constellation its number in the {@link Catalogue}, or one of the two for a table */
    record Scheme(Mode mode, int constellation, CodeRate rate, int blockBits, boolean rotated) {
        static Scheme of(Link link) {
            if (!link.mode().carriesPackets()) {
                return new Scheme(link.mode(), 0, CodeRate.R1_3, Link.BLOCK_BITS.getFirst(), false);
            }
            int constellation = link.usesCatalogue()
                    ? Catalogue.names().indexOf(link.constellation().name())
                    : TableBlocks.numberFor(link);
            int blockBits = link.mode() == Mode.TURBO ? link.blockBits() : Link.BLOCK_BITS.getFirst();
            return new Scheme(link.mode(), constellation, link.rate(), blockBits, link.rotated());
        }

        boolean hasTable() {
            return constellation >= ROBUST_TABLE;
        }

        /** The link, but for a constellation that is sent in band. */
        Link.Builder builder(FftSize fft, Guard guard) {
            Link.Builder link = Link.builder()
                    .mode(mode)
                    .rate(rate)
                    .blockBits(blockBits)
                    .rotated(rotated)
                    .fft(fft)
                    .guard(guard);
            return hasTable() ? link : link.constellation(Catalogue.names().get(constellation));
        }
    }

    /** A signal that is understood well enough to say why it cannot be decoded. */
    static final class Unsupported extends Exception {
        private static final long serialVersionUID = 1;

        Unsupported(String what) {
            super(what);
        }
    }

    static Signalling of(Link link, long frame, int packetPhase) {
        int frameNumber = (int) (frame % FRAMES_PER_SUPERFRAME);
        return new Signalling(
                Scheme.of(link), frameNumber, packetPhase, link.cellId() >> (frameNumber % 2 == 0 ? 8 : 0) & 0xFF);
    }

    Tps toTps(FftSize fft, Guard guard) {
        Tps tps = Tps.start(scheme.mode == Mode.DVBT, frameNumber).with(23, 2, frameNumber);
        if (scheme.mode == Mode.DVBT) {
            return tps.with(17, 6, LENGTH_WITH_CELL_ID)
                    .with(25, 2, scheme.constellation)
                    .with(30, 3, Link.DVBT_RATES.indexOf(scheme.rate))
                    .with(36, 2, guard.ordinal())
                    .with(38, 2, fft.ordinal())
                    .with(40, 8, cellIdByte);
        }
        return tps.with(17, 4, WAVEFORM_VERSION)
                .with(21, 2, MODES.indexOf(scheme.mode))
                .with(25, 6, scheme.constellation)
                .with(31, 3, scheme.rate.ordinal())
                .with(34, 2, Link.BLOCK_BITS.indexOf(scheme.blockBits))
                .with(36, 1, scheme.rotated ? 1 : 0)
                .with(37, 5, packetPhase / PHASE_UNIT);
    }

    static boolean isScrambled(Tps tps) {
        return tps.isDvbt() || tps.field(21, 2) != MODES.indexOf(Mode.UNCODED);
    }

    static Signalling parse(Tps tps) throws Unsupported {
        return tps.isDvbt() ? parseDvbt(tps) : parseOwn(tps);
    }

    private static Signalling parseDvbt(Tps tps) throws Unsupported {
        int hierarchy = tps.field(28, 2);
        if (hierarchy != 0) {
            throw new Unsupported(
                    "hierarchical DVB-T (alpha " + (1 << hierarchy - 1) + "), which nucast does not decode");
        }
        if (tps.field(27, 1) != 0) {
            throw new Unsupported("DVB-H with the in-depth interleaver, which nucast does not decode");
        }
        if (tps.field(25, 2) >= Link.DVBT_CONSTELLATIONS.size() || tps.field(30, 3) >= Link.DVBT_RATES.size()) {
            throw new Unsupported("DVB-T with a reserved constellation or code rate");
        }
        Scheme scheme = new Scheme(
                Mode.DVBT, tps.field(25, 2), Link.DVBT_RATES.get(tps.field(30, 3)), Link.BLOCK_BITS.getFirst(), false);
        return new Signalling(
                scheme, tps.field(23, 2), 0, tps.field(17, 6) >= LENGTH_WITH_CELL_ID ? tps.field(40, 8) : 0);
    }

    private static Signalling parseOwn(Tps tps) throws Unsupported {
        if (tps.field(17, 4) != WAVEFORM_VERSION) {
            throw new Unsupported("nucast's waveform version " + tps.field(17, 4) + ", which needs a newer nucast");
        }
        int constellation = tps.field(25, 6);
        CodeRate rate = CodeRate.values()[tps.field(31, 3)];
        if (tps.field(21, 2) >= MODES.size()
                || (constellation >= Catalogue.names().size() && constellation < ROBUST_TABLE)
                || rate == CodeRate.R7_8
                || tps.field(34, 2) >= Link.BLOCK_BITS.size()
                || tps.field(42, 12) != 0) {
            throw new Unsupported("nucast's waveform with a mode, constellation or code that needs a newer nucast");
        }
        Scheme scheme = new Scheme(
                MODES.get(tps.field(21, 2)),
                constellation,
                rate,
                Link.BLOCK_BITS.get(tps.field(34, 2)),
                tps.field(36, 1) == 1);
        return new Signalling(scheme, tps.field(23, 2), tps.field(37, 5) * PHASE_UNIT, 0);
    }

    /** How many bytes into a packet a frame starts that lies {@code later} frames after this one. */
    int packetPhase(int later, int frameBytes) {
        int frames = scheme.mode == Mode.DVBT ? Math.floorMod(frameNumber + later, FRAMES_PER_SUPERFRAME) : later;
        return Math.floorMod(packetPhase + (long) frames * frameBytes, ReedSolomon.CODEWORD_BYTES);
    }
}
