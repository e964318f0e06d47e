package org.nucast.modem.internal.search;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.FftSize;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.frontend.ChannelPicture;
import org.nucast.modem.internal.frontend.Conditions;
import org.nucast.modem.internal.frontend.FrameSink;
import org.nucast.modem.internal.frontend.FrontEnd;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;

/** Asks a front end whether samples hold the pilots of DVB-T or nucast, and stops it once it has answered. */
final class Sounding implements FrameSink {
    /** What a front end's first search takes, with the conditioner's lead. */
    static final int SAMPLES = 11 << 14;

    private static final int BLOCK = 1 << 12;

    private @Nullable Tuning found;

    private Sounding() {}

    /** Where the signal lies exactly, given {@link #SAMPLES} samples that were taken from about there. */
    static Optional<Place> locate(float[] iq, Place guess) throws IOException {
        Sounding sounding = new Sounding();
        FrontEnd frontEnd = new FrontEnd(sounding);
        for (int done = 0; done < SAMPLES && sounding.found == null; done += BLOCK) {
            frontEnd.write(iq, done, BLOCK);
        }
        // The pilots of 8K repeat those of 2K four times over, so far from the guess they may be of another width.
        return Optional.ofNullable(sounding.found)
                .filter(tuning -> Math.abs(tuning.frequency()) <= Place.REACH)
                .map(tuning -> new Place(
                        guess.offsetHz() + (tuning.mirrored() ? -1 : 1) * tuning.frequency() * guess.nativeRate(),
                        guess.bandwidthHz() / (1 + tuning.clock())));
    }

    @Override
    public void searching(LockStage stage, @Nullable Tuning tuning) {
        found = found == null && stage == LockStage.CARRIERS ? tuning : found;
    }

    @Override
    public void met(Conditions conditions) {}

    @Override
    public void expect(Tps signalling, Tuning tuning) {}

    @Override
    public boolean isScrambled(Tps signalling) {
        return true;
    }

    @Override
    public Frame emptyFrame(FftSize fft, Mimo mimo) {
        return new Frame(fft, mimo);
    }

    @Override
    public void accept(Frame frame, ChannelPicture picture, Tuning tuning) {}
}
