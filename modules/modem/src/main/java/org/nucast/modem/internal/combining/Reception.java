package org.nucast.modem.internal.combining;

import java.util.BitSet;
import java.util.List;
import org.nucast.modem.Link;
import org.nucast.modem.internal.detection.Equaliser;
import org.nucast.modem.internal.detection.MaximumRatio;
import org.nucast.modem.internal.frontend.ChannelPicture;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * A frame as one antenna has it, while it waits for the other's.
 *
 * @param noise the mean variance of its cells
 * @param arrivedAt how many samples each antenna had been given by then
 */
record Reception(Frame frame, ChannelPicture picture, Tuning tuning, double noise, List<Long> arrivedAt) {
    double frameSamples() {
        return Link.SYMBOLS_PER_FRAME * tuning.period();
    }

    /** Takes in another antenna's frame, of which some symbols may not be the same as its own. */
    Reception with(Reception other, BitSet atOdds) {
        Frame second = other.frame;
        if (frame.mimo.layers() > 1) {
            Equaliser.layersOf(frame).add(Equaliser.layersOf(second));
        } else {
            second.heard.stream().forEach(symbol -> combine(second, symbol, atOdds.get(symbol)));
        }
        frame.heard.or(second.heard);
        frame.firstSymbol = Math.min(frame.firstSymbol, second.firstSymbol);
        frame.endSymbol = Math.max(frame.endSymbol, second.endSymbol);
        if (Math.abs(second.framesAfterTps) < Math.abs(frame.framesAfterTps)) {
            frame.tps = second.tps;
            frame.framesAfterTps = second.framesAfterTps;
        }
        return new Reception(frame, picture.with(other.picture, noise / other.noise), tuning, noise, arrivedAt);
    }

    private void combine(Frame second, int symbol, boolean atOdds) {
        int from = symbol * frame.symbolCells;
        int to = from + frame.symbolCells;
        if (!atOdds) {
            MaximumRatio.combine(frame.cells, second.cells, from, to);
        } else if (Statistics.mean(second.cells.weight(), from, to) > Statistics.mean(frame.cells.weight(), from, to)) {
            second.cells.copyTo(from, frame.cells, from, frame.symbolCells);
        }
    }
}
