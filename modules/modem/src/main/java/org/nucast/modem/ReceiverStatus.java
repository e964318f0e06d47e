package org.nucast.modem;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.internal.pipeline.Tally;

/** What a {@link Receiver} has found and counted, at one moment. Figures not yet measured are NaN. */
public final class ReceiverStatus implements Cloneable {
    private final Tally tally;

    ReceiverStatus(Tally running) {
        tally = running.copy();
    }

    public LockStage stage() {
        return tally.stage;
    }

    public LockStage furthestStage() {
        return tally.furthestStage;
    }

    /** Whether frames are being received and decoded; after the end of the input, whether any were. */
    public boolean locked() {
        return tally.stage.compareTo(LockStage.PARAMETERS) >= 0;
    }

    /** The parameters of the latest frame decoded. */
    public @Nullable Link link() {
        return tally.link;
    }

    /** Known from {@link LockStage#SYMBOLS} on. */
    public @Nullable FftSize fft() {
        return tally.fft;
    }

    public @Nullable Guard guard() {
        return tally.guard;
    }

    public boolean mirrored() {
        return tally.mirrored;
    }

    /** How far above the centre the signal lies, once any mirroring is undone. */
    public double cfoHz() {
        return tally.cfoHz;
    }

    /** How much faster the receiver's sample clock runs than the transmitter's. */
    public double clockPpm() {
        return tally.clockPpm;
    }

    /** The modulation error ratio of the equalised data cells over the last few frames, judged by the pilots. */
    public double merDb() {
        return -Decibels.of(tally.recentErrorPower);
    }

    /** The same over all frames. */
    public double meanMerDb() {
        return -Decibels.of(tally.errorPowerSum / (double) tally.symbols);
    }

    public long frames() {
        return tally.frames;
    }

    /** How often the signal was found again after it had been lost. */
    public long relocks() {
        return tally.relocks;
    }

    /** Packets written out, null packets and flagged ones included. */
    public long packets() {
        return tally.packets;
    }

    /** Packets that were beyond repair, and went out with the transport_error_indicator set. */
    public long packetsUncorrected() {
        return tally.packetsUncorrected;
    }

    public long payloadBytes() {
        return tally.payloadBytes;
    }

    /** What has become of the file; null unless a frame of a file mode was decoded. */
    public @Nullable FileProgress file() {
        return tally.file;
    }

    public long innerBlocks() {
        return tally.innerBlocks;
    }

    /** Turbo iterations, summed over {@link #innerBlocks}. */
    public double iterations() {
        return tally.iterations;
    }

    /** The code bits that {@link #channelBer} was measured on. */
    public long channelBits() {
        return tally.channelBits;
    }

    public long channelBitErrors() {
        return tally.channelBitErrors;
    }

    /** The BER before the inner decoder, found by encoding a sample of the decoded blocks again. */
    public double channelBer() {
        return (double) tally.channelBitErrors / (double) tally.channelBits;
    }

    /** The BER after the inner decoder, from the bits that Reed-Solomon mended; too low once packets are lost. */
    public double innerBer() {
        return tally.bitsCorrected
                / (8.0 * ReedSolomon.DATA_BYTES * (double) (tally.packets - tally.packetsUncorrected));
    }

    /** In a sentence: the last stage that locked, and what may stand in the way of the next. */
    public String diagnosis() {
        String format = tally.fft + ", guard " + tally.guard;
        String mer = String.format(Locale.ROOT, "MER %.1f dB", merDb());
        return switch (tally.stage) {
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
                        + (tally.obstacle != null ? tally.obstacle : "it is not decoded yet");
            case PARAMETERS ->
                "the parameters locked (" + tally.link + "), but nothing could be decoded at " + mer
                        + "; the signal is too weak for them";
            case PAYLOAD -> "receiving " + tally.link + " at " + mer;
        };
    }
}
