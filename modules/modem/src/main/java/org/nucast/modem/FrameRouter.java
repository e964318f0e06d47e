package org.nucast.modem;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.modem.internal.Frame;
import org.nucast.modem.internal.FrameSink;
import org.nucast.modem.internal.KernelPrimer;
import org.nucast.modem.internal.Tps;
import org.nucast.modem.internal.Tuning;

/** Keeps the status up with the front end, and hands each frame to the decoder of its mode. */
final class FrameRouter implements FrameSink {
    /** Symbols over which the recent MER is averaged. */
    private static final double MER_MEMORY = 3 * Link.SYMBOLS_PER_FRAME;

    private final DecoderPool pool;
    private final PayloadDecoder packets;
    private final PayloadDecoder files;
    private final ReceiverListener listener;
    private final ReceiverStatus status;
    private final double sampleRate;
    private final DecoderSettings settings;
    private @Nullable PayloadDecoder active;
    private long symbolsOfLock;
    private boolean practised;

    FrameRouter(Receiver.Builder options, OutputStream output, DecoderPool pool, ReceiverStatus status) {
        this.pool = pool;
        this.status = status;
        listener = options.listener;
        sampleRate = options.sampleRate;
        settings = options.decoder;
        packets = new PacketDecoder(pool, options.decoder, new OuterDecoder(output, listener, status), status);
        files = new FileDecoder(pool, options.guessing, output, status);
    }

    @Override
    public void searching(LockStage stage, @Nullable Tuning tuning) throws IOException {
        switchTo(null);
        symbolsOfLock = 0;
        synchronized (status) {
            // What a weaker stage makes of noise must not replace what a real signal showed.
            if (tuning != null && stage.compareTo(status.furthestStage) >= 0) {
                status.fft = tuning.fft();
                status.guard = tuning.guard();
            }
            status.reach(stage);
        }
    }

    /** A practice decoding of the first signal's link gets its kernels compiled while the front end settles. */
    @Override
    public void expect(Tps tps, Tuning tuning) {
        if (!practised) {
            practised = true;
            if (!tps.isDvbt()) {
                pool.meanwhile(KernelPrimer::turboDecoder);
            }
            pool.meanwhile(() -> WarmUp.decoder(tps, tuning, settings.demapping()));
        }
    }

    @Override
    public boolean isScrambled(Tps tps) {
        return Signalling.isScrambled(tps);
    }

    @Override
    public Frame emptyFrame(FftSize fft) throws IOException {
        return pool.emptyFrame(fft);
    }

    @Override
    public void accept(Frame frame, FrameView view, Tuning tuning) throws IOException {
        count(frame, view, tuning);
        listener.frame(view);
        Signalling signalling;
        try {
            signalling = Signalling.parse(frame.tps);
        } catch (Signalling.Unsupported e) {
            switchTo(null);
            pool.recycle(frame);
            synchronized (status) {
                status.obstacle = "it is " + e.getMessage();
                status.reach(LockStage.FRAME);
            }
            return;
        }
        PayloadDecoder decoder = decoderOf(signalling.scheme().mode());
        frame.follows &= decoder.equals(active);
        switchTo(decoder);
        decoder.accept(frame, signalling);
    }

    private PayloadDecoder decoderOf(Mode mode) {
        return mode.carriesPackets() ? packets : files;
    }

    private void switchTo(@Nullable PayloadDecoder next) throws IOException {
        if (active != null && !active.equals(next)) {
            active.drain();
        }
        active = next;
    }

    private void count(Frame frame, FrameView view, Tuning tuning) {
        int symbols = frame.endSymbol - frame.firstSymbol;
        double errorPower = Decibels.toPower(-view.merDb());
        boolean fresh = symbolsOfLock == 0;
        symbolsOfLock += symbols;
        double share = symbols / Math.min((double) symbolsOfLock, MER_MEMORY);
        synchronized (status) {
            if (fresh) {
                status.relocks += status.frames > 0 ? 1 : 0;
                status.reach(LockStage.FRAME);
            }
            status.fft = frame.fft;
            status.guard = frame.guard;
            status.mirrored = tuning.mirrored();
            status.cfoHz = tuning.frequency() * sampleRate;
            status.clockPpm = tuning.clock() * 1e6;
            status.recentErrorPower =
                    fresh ? errorPower : status.recentErrorPower + share * (errorPower - status.recentErrorPower);
            status.errorPowerSum += symbols * errorPower;
            status.symbols += symbols;
            status.frames++;
        }
    }

    /** Delivers all that is still under way. */
    void finish() throws IOException {
        switchTo(null);
        pool.awaitAllBut(0);
        packets.finish();
        files.finish();
    }
}
