package org.nucast.modem;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.fec.ReedSolomon;

/** What a {@link Receiver} has found and counted, at one moment. Figures not yet measured are NaN. */
public final class ReceiverStatus implements Cloneable {
    // The receiver keeps one instance, which it changes under that instance's lock, and hands out copies.
    LockStage stage = LockStage.NONE;
    LockStage furthestStage = LockStage.NONE;

    @Nullable
    FftSize fft;

    @Nullable
    Guard guard;

    @Nullable
    Link link;

    @Nullable
    String obstacle;

    @Nullable
    FileProgress file;

    boolean mirrored;
    double cfoHz = Double.NaN;
    double clockPpm = Double.NaN;
    double recentErrorPower = Double.NaN;
    double errorPowerSum;
    long symbols;
    long frames;
    long relocks;
    long channelBits;
    long channelBitErrors;
    long innerBlocks;
    double iterations;
    long packets;
    long packetsUncorrected;
    long bitsCorrected;
    long payloadBytes;

    ReceiverStatus() {}

    synchronized ReceiverStatus copy() {
        try {
            return (ReceiverStatus) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    synchronized void reach(LockStage now) {
        stage = now;
        furthestStage = now.compareTo(furthestStage) > 0 ? now : furthestStage;
    }

    /** Notes what a decoder achieved, unless the front end has lost the signal since. */
    synchronized void decoded(boolean payload) {
        LockStage front = stage;
        reach(payload ? LockStage.PAYLOAD : LockStage.PARAMETERS);
        stage = front.compareTo(LockStage.FRAME) >= 0 ? stage : front;
    }

    public LockStage stage() {
        return stage;
    }

    public LockStage furthestStage() {
        return furthestStage;
    }

    /** Whether frames are being received and decoded; after the end of the input, whether any were. */
    public boolean locked() {
        return stage.compareTo(LockStage.PARAMETERS) >= 0;
    }

    /** The parameters of the latest frame decoded. */
    public @Nullable Link link() {
        return link;
    }

    /** Known from {@link LockStage#SYMBOLS} on. */
    public @Nullable FftSize fft() {
        return fft;
    }

    public @Nullable Guard guard() {
        return guard;
    }

    public boolean mirrored() {
        return mirrored;
    }

    /** How far above the centre the signal lies, once any mirroring is undone. */
    public double cfoHz() {
        return cfoHz;
    }

    /** How much faster the receiver's sample clock runs than the transmitter's. */
    public double clockPpm() {
        return clockPpm;
    }

    /** The modulation error ratio of the equalised data cells over the last few frames, judged by the pilots. */
    public double merDb() {
        return -Decibels.of(recentErrorPower);
    }

    /** The same over all frames. */
    public double meanMerDb() {
        return -Decibels.of(errorPowerSum / (double) symbols);
    }

    public long frames() {
        return frames;
    }

    /** How often the signal was found again after it had been lost. */
    public long relocks() {
        return relocks;
    }

    /** Packets written out, null packets and flagged ones included. */
    public long packets() {
        return packets;
    }

    /** Packets that were beyond repair, and went out with the transport_error_indicator set. */
    public long packetsUncorrected() {
        return packetsUncorrected;
    }

    public long payloadBytes() {
        return payloadBytes;
    }

    /** What has become of the file; null unless a frame of a file mode was decoded. */
    public @Nullable FileProgress file() {
        return file;
    }

    public long innerBlocks() {
        return innerBlocks;
    }

    /** Turbo iterations, summed over {@link #innerBlocks}. */
    public double iterations() {
        return iterations;
    }

    /** The code bits that {@link #channelBer} was measured on. */
    public long channelBits() {
        return channelBits;
    }

    public long channelBitErrors() {
        return channelBitErrors;
    }

    /** The BER before the inner decoder, found by encoding a sample of the decoded blocks again. */
    public double channelBer() {
        return (double) channelBitErrors / (double) channelBits;
    }

    /** The BER after the inner decoder, from the bits that Reed-Solomon mended; too low once packets are lost. */
    public double innerBer() {
        return bitsCorrected / (8.0 * ReedSolomon.DATA_BYTES * (double) (packets - packetsUncorrected));
    }

    /** In a sentence: the last stage that locked, and what may stand in the way of the next. */
    public String diagnosis() {
        String format = fft + ", guard " + guard;
        String mer = String.format(Locale.ROOT, "MER %.1f dB", merDb());
        return switch (stage) {
            case NONE ->
                "no stage locked: no OFDM symbols were found; check frequency, gain, bandwidth and sample rate";
            case SYMBOLS ->
                "symbol timing locked (" + format
                        + "), but no pilots were found; the signal is too weak, too far off centre, or of another standard";
            case CARRIERS ->
                "the carriers locked (" + format
                        + "), but no whole frame was found; the signal is too weak or too short";
            case FRAME ->
                "the frame locked (" + format + ", " + mer + "), but "
                        + (obstacle != null ? obstacle : "it is not decoded yet");
            case PARAMETERS ->
                "the parameters locked (" + link + "), but nothing could be decoded at " + mer
                        + "; the signal is too weak for them";
            case PAYLOAD -> "receiving " + link + " at " + mer;
        };
    }
}
