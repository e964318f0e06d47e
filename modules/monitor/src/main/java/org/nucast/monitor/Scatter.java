package org.nucast.monitor;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.internal.turbo.Rotation;

/** Received cells and the points that they should be: I then Q, in thousandths of the RMS. */
record Scatter(long number, int[] cells, int[] ideal) {
    private static final float SCALE = 1000;

    static Scatter of(FrameSnapshot frame, @Nullable Link link) {
        if (link == null) {
            return new Scatter(frame.number(), received(frame, 0), new int[0]);
        }
        if (!link.rotated()) {
            return new Scatter(frame.number(), received(frame, 0), ideal(link.constellation()));
        }
        if (link.interleavedFrames() > 0) {
            // The interleaver has parted each Q from its I, so the cells lie on no constellation.
            return new Scatter(frame.number(), received(frame, 0), new int[0]);
        }
        int blockCells = CellCode.of(link, DecoderSettings.DEFAULT).blockCells();
        return new Scatter(frame.number(), received(frame, blockCells), ideal(Rotation.of(link.constellation())));
    }

    /** @param blockCells of a rotated link, whose Q travels in the next cell of its block; otherwise 0 */
    private static int[] received(FrameSnapshot frame, int blockCells) {
        Cells cells = frame.cells();
        int delay = blockCells > 0 ? 1 : 0;
        IntStream.Builder values = IntStream.builder();
        for (int n = 0; n + delay < cells.capacity(); n++) {
            boolean endsBlock = blockCells > 0 && (frame.firstCell() + n + 1) % blockCells == 0;
            if (cells.weight()[n] > 0 && !endsBlock) {
                values.add(Math.round(SCALE * cells.i()[n])).add(Math.round(SCALE * cells.q()[n + delay]));
            }
        }
        return values.build().toArray();
    }

    private static int[] ideal(Constellation set) {
        int[] values = new int[2 * set.size()];
        for (int point = 0; point < set.size(); point++) {
            values[2 * point] = (int) Math.round(SCALE * set.i(point));
            values[2 * point + 1] = (int) Math.round(SCALE * set.q(point));
        }
        return values;
    }
}
