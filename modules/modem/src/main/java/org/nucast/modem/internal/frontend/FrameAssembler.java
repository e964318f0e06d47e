package org.nucast.modem.internal.frontend;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.NucastTps;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsBits;
import org.nucast.modem.internal.signalling.TpsField;
import org.nucast.modem.internal.signalling.TpsForecast;

/** Puts frames together from the stretches that were received of them, numbers them, and hands them to the sink. */
final class FrameAssembler {
    /** At a gap, a frame is given so many erased symbols more, so that a block that straddles its edge is decoded. */
    private static final int BRINK = 2;

    private final FrameSink sink;
    private final Incidents incidents;
    private final TpsBits bits = new TpsBits(SYMBOLS_PER_FRAME);

    private TpsForecast forecast = new TpsForecast(new Tps(0), 0);
    private @Nullable Open open;
    private @Nullable Sent sent;
    private boolean unbroken;

    /** The frame being filled, with the tuning and the picture of its latest stretch. */
    private record Open(Frame frame, Tuning tuning, ChannelPicture picture) {}

    /** The last frame handed over. */
    private record Sent(long number, int numberInSuperframe, double start, int endSymbol) {}

    FrameAssembler(FrameSink sink, Incidents incidents) {
        this.sink = sink;
        this.incidents = incidents;
    }

    /** Starts on a new lock, at the frame of a word. */
    void start(Tps word) {
        forecast = new TpsForecast(word, 0);
        unbroken = false;
        bits.clear();
    }

    TpsForecast forecast() {
        return forecast;
    }

    /** Whether a stretch's TPS shows that symbols were lost, although its pilots do not. */
    boolean isContradictedBy(StretchDemodulator stretch) {
        TpsBits own = bitsOf(stretch);
        return forecast.read(own, stretch.tracker.isNoisy()) == null && forecast.isContradictedBy(own, 0);
    }

    /** How the antennas are used in a tracked stretch. */
    Mimo mimoOf(StretchDemodulator stretch) {
        if (open != null) {
            return open.frame.mimo;
        }
        Tps own = forecast.read(bitsOf(stretch), stretch.tracker.isNoisy());
        return NucastTps.mimo(own == null ? forecast.word() : own);
    }

    private static TpsBits bitsOf(StretchDemodulator stretch) {
        TpsBits own = new TpsBits(SYMBOLS_PER_FRAME);
        stretch.addTps(own, 0);
        return own;
    }

    /** Equalises a surveyed stretch's symbols from {@code from} up to {@code to} into the present frame. */
    void add(StretchDemodulator stretch, Tuning tuning, int from, int to) throws IOException {
        stretch.addTps(bits, 0);
        Tps own = forecast.read(bits, stretch.tracker.isNoisy());
        forecast = own == null ? forecast : new TpsForecast(own, 0);
        if (from >= to) {
            return;
        }
        Frame frame = open == null ? sink.emptyFrame(tuning.fft(), stretch.mimo) : open.frame;
        if (open == null) {
            frame.heard.clear();
        }
        stretch.estimate(sink.isScrambled(forecast.word()));
        stretch.equalise(from, to, frame);
        incidents.measured(stretch, tuning);
        ChannelPicture picture = ChannelPicture.of(stretch.channel);
        open = new Open(frame, tuning, to == SYMBOLS_PER_FRAME ? picture : picture.kept());
    }

    /** Hands over the present frame, and goes to one that lies some frames later. */
    void moveOn(int frames) throws IOException {
        handOver(BRINK);
        forecast = forecast.after(frames);
    }

    /** Hands over what there is of the last frame of a lock. */
    void close() throws IOException {
        handOver(0);
    }

    private void handOver(int brink) throws IOException {
        bits.clear();
        if (open == null) {
            return;
        }
        Open done = open;
        open = null;
        Frame frame = done.frame;
        frame.firstSymbol = Math.max(0, frame.heard.nextSetBit(0) - (unbroken ? BRINK : 0));
        frame.endSymbol = Math.min(frame.heard.length() + brink, SYMBOLS_PER_FRAME);
        frame.guard = done.tuning.guard();
        frame.tps = forecast.word();
        frame.framesAfterTps = forecast.age();
        number(frame, done.tuning);
        eraseUnheard(frame);
        sink.accept(frame, done.picture, done.tuning);
    }

    /** The time that has passed counts the frames, and the TPS adds those whose samples were lost. */
    private void number(Frame frame, Tuning tuning) {
        int inSuperframe = Signalling.numberOf((long) frame.tps.get(TpsField.FRAME_NUMBER) + frame.framesAfterTps);
        frame.number = inSuperframe;
        frame.follows = false;
        if (sent != null) {
            long passed = Math.max(
                    0, (long) Math.ceil((tuning.start() - sent.start) / tuning.period() / SYMBOLS_PER_FRAME - 0.25));
            long frames = passed + Signalling.numberOf(inSuperframe - sent.numberInSuperframe - passed);
            frame.number = sent.number + frames;
            long missed = frames * SYMBOLS_PER_FRAME + frame.firstSymbol - sent.endSymbol;
            frame.follows = unbroken && missed == 0 && frame.firstSymbol == 0;
            incidents.erased(unbroken ? missed : 0);
        }
        incidents.erased((long) frame.endSymbol - frame.firstSymbol - frame.heard.cardinality());
        sent = new Sent(frame.number, inSuperframe, tuning.start(), frame.endSymbol);
        unbroken = true;
    }

    private static void eraseUnheard(Frame frame) {
        for (int symbol = frame.heard.nextClearBit(0);
                symbol < SYMBOLS_PER_FRAME;
                symbol = frame.heard.nextClearBit(symbol + 1)) {
            frame.erase(symbol);
        }
    }
}
