package org.nucast.monitor;

import org.nucast.modem.FftSize;
import org.nucast.modem.FrameView;
import org.nucast.modem.Guard;

/**
 * The channel as the equaliser knows it.
 *
 * @param response over hertz from the centre
 * @param mer over the carriers' numbers
 * @param impulse over seconds, at any level
 */
record ChannelPicture(Trace response, Trace mer, Trace impulse, double guardSeconds) {
    static ChannelPicture of(FrameSnapshot frame, FftSize fft, Guard guard, double nativeRate) {
        double spacing = nativeRate / fft.points();
        FrameView.ImpulseResponse impulse = frame.impulse();
        return new ChannelPicture(
                Trace.of(frame.channelPower(), -spacing * (fft.carriers() - 1) / 2, spacing, Trace.Keep.MEAN),
                Trace.of(frame.carrierSnr(), 0, 1, Trace.Keep.LOWEST),
                Trace.of(
                        impulse.power(),
                        impulse.firstDelay() / nativeRate,
                        impulse.delayStep() / nativeRate,
                        Trace.Keep.HIGHEST),
                guard.samples(fft) / nativeRate);
    }
}
