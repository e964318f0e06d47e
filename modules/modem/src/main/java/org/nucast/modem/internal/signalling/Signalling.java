package org.nucast.modem.internal.signalling;

import org.nucast.fec.ReedSolomon;

/**
 * What a frame's TPS says of that frame.
 *
 * @param frameNumber 0 to 3
 * @param phase how many bytes into a 204-byte packet the frame starts, or in ldpc mode its place in the cycle of frames
 * @param cellIdByte DVB-T's cell identifier: the high byte in frames 0 and 2, the low byte in the others
 */
public record Signalling(Scheme scheme, int frameNumber, int phase, int cellIdByte) {
    public static final int FRAMES_PER_SUPERFRAME = 4;

    /** The number in its superframe of a transmission's frame. */
    public static int numberOf(long frame) {
        return Math.floorMod(frame, FRAMES_PER_SUPERFRAME);
    }

    /** Where the byte that a frame carries lies in the cell identifier. */
    public static int cellIdShift(int frameNumber) {
        return frameNumber % 2 == 0 ? Byte.SIZE : 0;
    }

    /** How many bytes into a packet a frame starts that lies {@code later} frames after this one. */
    public int packetPhase(int later, int frameBytes) {
        return Math.floorMod(phase + (long) later * frameBytes, ReedSolomon.CODEWORD_BYTES);
    }
}
