package org.nucast.modem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.internal.pipeline.Diagnosis;
import org.nucast.modem.internal.pipeline.Tally;

/** What a {@link Receiver} has found and counted, at one moment. Figures not yet measured are NaN. */
public final class ReceiverStatus implements Cloneable {
    private final Tally tally;

    ReceiverStatus(Tally running) {
        tally = running.copy();
    }

    /** The same, but with the counts and error rates of only the time after an earlier status of its receiver. */
    public ReceiverStatus since(ReceiverStatus earlier) {
        return new ReceiverStatus(tally.since(earlier.tally));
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

    /** Each of two antennas or radios, in the order of their channels; empty with one. */
    public List<AntennaStatus> antennas() {
        return tally.antennas;
    }

    /** Like {@link #merDb}, for the layer of each transmitting antenna; empty unless the signal is multiplexed. */
    public List<Double> layerMerDb() {
        return tally.layerErrorPowers.stream()
                .limit(2)
                .map(power -> -Decibels.of(power))
                .toList();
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

    /** The carriers and neighbouring channels that were cut out in the last second or so, strongest first. */
    public List<Interferer> interferers() {
        return tally.conditions.interferers().stream()
                .map(band -> new Interferer(
                        band.centre() * tally.sampleRate, band.width() * tally.sampleRate, Decibels.of(band.level())))
                .toList();
    }

    /** Bursts of impulses that were blanked. */
    public long impulses() {
        return tally.conditions.impulses();
    }

    /** How often samples were found to be missing, with the lock kept. */
    public long slips() {
        return tally.conditions.slips();
    }

    /** Symbols that slips and fades have cost while the lock was kept. */
    public long symbolsErased() {
        return tally.conditions.symbolsErased();
    }

    /** The share of the values of I and Q that lately lay at the converter's limit. */
    public double clippedFraction() {
        return tally.clipped;
    }

    /** The greatest Doppler shift lately, if paths arrive from all round; zero where noise hides it. */
    public double dopplerHz() {
        return tally.conditions.doppler() * tally.sampleRate;
    }

    /** From the first to the last path within 20 dB of the strongest. */
    public double echoSpreadSeconds() {
        return tally.conditions.echoSpread() / tally.sampleRate;
    }

    /** A phrase for each thing that the signal has been seen to suffer from; none on a clean channel. */
    public List<String> impairments() {
        return Diagnosis.impairments(this, tally);
    }

    /** In a sentence: the last stage that locked, and what the receiver can see to stand in the way of the next. */
    public String diagnosis() {
        return Diagnosis.of(this, tally);
    }
}
