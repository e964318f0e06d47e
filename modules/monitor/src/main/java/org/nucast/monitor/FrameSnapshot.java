package org.nucast.monitor;

import org.nucast.constellation.Cells;
import org.nucast.modem.FrameView;

/**
 * What is kept of a frame. The receiver's thread only copies; all arithmetic is left to the server's.
 *
 * @param number counts the snapshots, so that a page can tell a new one
 * @param firstCell where in the frame the cells begin
 */
record FrameSnapshot(
        long number,
        Cells cells,
        int firstCell,
        float[] channelPower,
        float[] carrierSnr,
        FrameView.ImpulseResponse impulse) {
    /** Whole symbols in 2K and 8K alike, so that every carrier shows. */
    private static final int CELLS = 2 * 6048;

    /** Takes the middle of the frame, since signalling and padding lie at its ends. */
    static FrameSnapshot of(long number, FrameView frame) {
        int count = Math.min(CELLS, frame.endCell() - frame.firstCell());
        int first = (frame.firstCell() + frame.endCell() - count) / 2;
        Cells cells = new Cells(count);
        frame.cells().copyTo(first, cells, 0, count);
        return new FrameSnapshot(
                number, cells, first, frame.channelPower(), frame.carrierSnr(), frame.impulseResponse());
    }
}
