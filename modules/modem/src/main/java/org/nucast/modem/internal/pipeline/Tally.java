package org.nucast.modem.internal.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.AntennaStatus;
import org.nucast.modem.FftSize;
import org.nucast.modem.FileProgress;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.frontend.Conditions;

/** The running figures behind {@link ReceiverStatus}. The stages change them under this object's lock. */
public final class Tally implements Cloneable {
    public LockStage stage = LockStage.NONE;
    public LockStage furthestStage = LockStage.NONE;

    public @Nullable FftSize fft;

    public @Nullable Guard guard;

    public @Nullable Link link;

    public @Nullable String obstacle;

    public @Nullable FileProgress file;

    public Conditions conditions = Conditions.NONE;
    public double clipped;
    public double sampleRate;
    public boolean mirrored;
    public double cfoHz = Double.NaN;
    public double clockPpm = Double.NaN;
    public double recentErrorPower = Double.NaN;

    /** With two layers: lately, that of each, and then what both would have if they did not mix. */
    public List<Double> layerErrorPowers = List.of();

    public List<AntennaStatus> antennas = List.of();
    public double errorPowerSum;
    public long symbols;
    public long frames;
    public long relocks;
    public long channelBits;
    public long channelBitErrors;
    public long innerBlocks;
    public double iterations;
    public long packets;
    public long packetsUncorrected;
    public long bitsCorrected;
    public long payloadBytes;

    public synchronized Tally copy() {
        try {
            return (Tally) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** A copy, less the counts of an earlier one. */
    public Tally since(Tally earlier) {
        Tally later = copy();
        later.conditions = conditions.since(earlier.conditions);
        later.errorPowerSum -= earlier.errorPowerSum;
        later.symbols -= earlier.symbols;
        later.frames -= earlier.frames;
        later.relocks -= earlier.relocks;
        later.channelBits -= earlier.channelBits;
        later.channelBitErrors -= earlier.channelBitErrors;
        later.innerBlocks -= earlier.innerBlocks;
        later.iterations -= earlier.iterations;
        later.packets -= earlier.packets;
        later.packetsUncorrected -= earlier.packetsUncorrected;
        later.bitsCorrected -= earlier.bitsCorrected;
        later.payloadBytes -= earlier.payloadBytes;
        return later;
    }

    public synchronized void reach(LockStage now) {
        stage = now;
        furthestStage = now.compareTo(furthestStage) > 0 ? now : furthestStage;
    }

    /** Notes what a decoder achieved, unless the front end has lost the signal since. */
    public synchronized void decoded(boolean payload) {
        LockStage front = stage;
        reach(payload ? LockStage.PAYLOAD : LockStage.PARAMETERS);
        stage = front.compareTo(LockStage.FRAME) >= 0 ? stage : front;
    }
}
