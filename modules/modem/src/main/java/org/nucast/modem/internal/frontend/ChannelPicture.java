package org.nucast.modem.internal.frontend;

import java.util.function.Supplier;
import org.nucast.constellation.Cells;
import org.nucast.modem.FrameView;
import org.nucast.modem.internal.channel.ChannelEstimator;
import org.nucast.modem.internal.ofdm.Frame;

/** What a display shows of the channel, worked out only if one asks. */
public record ChannelPicture(
        Supplier<float[]> power, Supplier<float[]> snr, Supplier<FrameView.ImpulseResponse> response) {
    /** Valid until the estimator takes its next stretch. */
    static ChannelPicture of(ChannelEstimator estimator) {
        return new ChannelPicture(estimator::channelPower, estimator::carrierSnr, estimator.profile::view);
    }

    /** The same, for good. */
    public ChannelPicture kept() {
        float[] keptPower = power.get();
        float[] keptSnr = snr.get();
        FrameView.ImpulseResponse keptResponse = response.get();
        return new ChannelPicture(keptPower::clone, keptSnr::clone, () -> keptResponse);
    }

    /** With another antenna's, which has so many times the weight. The paths are those of the better one. */
    public ChannelPicture with(ChannelPicture other, double ratio) {
        float share = (float) (ratio / (1 + ratio));
        return new ChannelPicture(
                () -> sum(power.get(), 1 - share, other.power.get(), share),
                () -> sum(snr.get(), 1, other.snr.get(), 1),
                ratio > 1 ? other.response : response);
    }

    private static float[] sum(float[] first, float ofFirst, float[] second, float ofSecond) {
        for (int k = 0; k < first.length; k++) {
            first[k] = ofFirst * first[k] + ofSecond * second[k];
        }
        return first;
    }

    public FrameView view(Frame frame, double merDb) {
        return new View(frame.cells, frame.firstCell(), frame.endCell(), merDb, this);
    }

    private record View(Cells cells, int firstCell, int endCell, double merDb, ChannelPicture picture)
            implements FrameView {
        @Override
        public float[] channelPower() {
            return picture.power.get();
        }

        @Override
        public float[] carrierSnr() {
            return picture.snr.get();
        }

        @Override
        public ImpulseResponse impulseResponse() {
            return picture.response.get();
        }
    }
}
