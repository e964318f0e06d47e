package org.nucast.modem.internal.signalling;

/** The fields of the TPS: those of EN 300 744 clause 4.6.2, and those that nucast's waveform has in their place. */
public enum TpsField {
    SYNC(1, 16),
    FRAME_NUMBER(23, 2),

    DVBT_LENGTH(17, 6),
    DVBT_CONSTELLATION(25, 2),
    DVBT_IN_DEPTH_INTERLEAVER(27, 1),
    DVBT_HIERARCHY(28, 2),
    DVBT_RATE(30, 3),
    DVBT_LOW_PRIORITY_RATE(33, 3),
    DVBT_GUARD(36, 2),
    DVBT_FFT(38, 2),
    DVBT_CELL_ID(40, 8),

    VERSION(17, 4),
    MODE(21, 2),
    CONSTELLATION(25, 6),
    RATE(31, 3),
    BLOCK(34, 2),
    ROTATION(36, 1),
    PACKET_PHASE(37, 5),
    RESERVED(42, 12),

    // Version 2 has these as well, in place of RESERVED and of others that its mode has no use for.
    GRADE(25, 11),
    GRADED(36, 1),
    CYCLE_PHASE(37, 7),
    RESERVED_IN_TURBO(42, 2),
    INTERLEAVED_FRAMES(44, 8),
    ANTENNAS(52, 2);

    /** The field starts at bit s{@code first}. */
    final int first;

    final int width;

    TpsField(int first, int width) {
        this.first = first;
        this.width = width;
    }

    int largest() {
        return (1 << width) - 1;
    }
}
