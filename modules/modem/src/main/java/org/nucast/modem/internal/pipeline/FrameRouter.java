package org.nucast.modem.internal.pipeline;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.Priority;
import org.nucast.modem.internal.detection.CellNoise;
import org.nucast.modem.internal.detection.Equaliser;
import org.nucast.modem.internal.frontend.ChannelPicture;
import org.nucast.modem.internal.frontend.Conditions;
import org.nucast.modem.internal.frontend.FrameSink;
import org.nucast.modem.internal.mode.ModeDescription;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.NucastTps;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;

/** Keeps the status up with the front end, and hands each frame to the decoder of its mode. */
public final class FrameRouter implements FrameSink {
    /** Symbols over which the recent MER is averaged. */
    private static final double MER_MEMORY = 3 * Link.SYMBOLS_PER_FRAME;

    private final DecoderPool pool;
    private final PayloadDecoder.Context context;
    private final Map<PayloadDecoder.Factory, PayloadDecoder> decoders = new LinkedHashMap<>();
    private final List<ModeDescription> unscrambled = Stream.of(Mode.values())
            .filter(mode -> !Modes.has(mode, Trait.SCRAMBLED))
            .map(Modes::of)
            .toList();
    private final Tally tally;
    private final Priority stream;

    private @Nullable PayloadDecoder active;
    private long symbolsOfLock;
    private boolean practised;

    public FrameRouter(PayloadDecoder.Context context, Priority stream) {
        this.context = context;
        this.stream = stream;
        pool = context.pool();
        tally = context.tally();
    }

    @Override
    public void searching(LockStage stage, @Nullable Tuning tuning) throws IOException {
        switchTo(null);
        symbolsOfLock = 0;
        synchronized (tally) {
            // What a weaker stage makes of noise must not replace what a real signal showed.
            if (tuning != null && stage.compareTo(tally.furthestStage) >= 0) {
                tally.fft = tuning.fft();
                tally.guard = tuning.guard();
            }
            tally.reach(stage);
        }
    }

    @Override
    public void met(Conditions conditions) {
        synchronized (tally) {
            tally.conditions = conditions;
        }
    }

    /** A practice decoding of the first signal's link gets its kernels compiled while the front end settles. */
    @Override
    public void expect(Tps tps, Tuning tuning) {
        if (!practised) {
            practised = true;
            if (Modes.of(Mode.TURBO).recognises(tps)) {
                pool.practise(KernelPrimer::turboDecoder);
            }
            pool.practise(() -> WarmUp.decoder(tps, tuning, context.settings().demapping()));
        }
    }

    @Override
    public boolean isScrambled(Tps tps) {
        for (ModeDescription mode : unscrambled) {
            if (mode.recognises(tps)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Frame emptyFrame(FftSize fft, Mimo mimo) throws IOException {
        return pool.emptyFrame(fft, mimo);
    }

    @Override
    public void accept(Frame frame, ChannelPicture picture, Tuning tuning) throws IOException {
        List<Double> layers = frame.mimo.layers() > 1 ? separate(frame) : List.of();
        double errorPower = CellNoise.of(frame);
        count(frame, errorPower, layers, tuning);
        context.listener().frame(picture.view(frame, -Decibels.of(errorPower)));
        if (NucastTps.mimo(frame.tps) != frame.mimo) {
            // Its TPS came whole only after its first part had been taken for something else.
            pool.recycle(frame);
            return;
        }
        Signalling signalling;
        try {
            signalling = Modes.parse(frame.tps, frame.fft, stream);
        } catch (UnsupportedSignalException e) {
            switchTo(null);
            pool.recycle(frame);
            synchronized (tally) {
                tally.obstacle = "it is " + e.getMessage();
                tally.reach(LockStage.FRAME);
            }
            return;
        }
        PayloadDecoder decoder = decoderOf(signalling.scheme().mode());
        frame.follows &= decoder.equals(active);
        switchTo(decoder);
        decoder.accept(frame, signalling);
    }

    /** Parts two layers; returns their noise as {@link Tally#layerErrorPowers} holds it. */
    private static List<Double> separate(Frame frame) {
        double withoutCrosstalk = CellNoise.of(frame);
        frame.heard.stream().forEach(Equaliser.layersOf(frame)::separate);
        return List.of(CellNoise.ofLayer(frame, 0), CellNoise.ofLayer(frame, 1), withoutCrosstalk);
    }

    private PayloadDecoder decoderOf(Mode mode) {
        return decoders.computeIfAbsent(Modes.of(mode).decoders(), factory -> factory.create(context));
    }

    private void switchTo(@Nullable PayloadDecoder next) throws IOException {
        if (active != null && !active.equals(next)) {
            active.drain();
        }
        active = next;
    }

    private void count(Frame frame, double errorPower, List<Double> layers, Tuning tuning) {
        int symbols = frame.endSymbol - frame.firstSymbol;

        boolean fresh = symbolsOfLock == 0;
        symbolsOfLock += symbols;
        double share = symbols / Math.min((double) symbolsOfLock, MER_MEMORY);
        synchronized (tally) {
            if (fresh) {
                tally.relocks += tally.frames > 0 ? 1 : 0;
                tally.reach(LockStage.FRAME);
            }
            tally.fft = frame.fft;
            tally.guard = frame.guard;
            tally.mirrored = tuning.mirrored();
            tally.cfoHz = tuning.frequency() * tally.sampleRate;
            tally.clockPpm = tuning.clock() * 1e6;
            tally.recentErrorPower =
                    fresh ? errorPower : tally.recentErrorPower + share * (errorPower - tally.recentErrorPower);
            boolean anew = fresh || layers.isEmpty() || tally.layerErrorPowers.size() != layers.size();
            tally.layerErrorPowers = anew ? layers : approach(tally.layerErrorPowers, layers, share);
            tally.errorPowerSum += symbols * errorPower;
            tally.symbols += symbols;
            tally.frames++;
        }
    }

    private static List<Double> approach(List<Double> from, List<Double> to, double share) {
        return IntStream.range(0, to.size())
                .mapToObj(n -> from.get(n) + share * (to.get(n) - from.get(n)))
                .toList();
    }

    /** Delivers all that is still under way. */
    public void finish() throws IOException {
        switchTo(null);
        pool.awaitAllBut(0);
        for (PayloadDecoder decoder : decoders.values()) {
            decoder.finish();
        }
    }
}
