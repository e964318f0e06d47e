package org.nucast.lab.bench;

import static org.nucast.lab.bench.KnownSequence.PACKET_BYTES;
import static org.nucast.lab.bench.KnownSequence.UNKNOWN;

import org.nucast.lab.internal.run.PacketDamage;
import org.nucast.lab.sweep.Threshold;
import org.nucast.modem.ReceiverListener;

/** Locks on to a {@link KnownSequence} and counts the errors in a fixed run of its packets. Thread-safe. */
final class PacketCounter implements ReceiverListener {

    private final KnownSequence sequence;
    private final int skipped;
    private final int packets;
    private final int intervalPackets;
    private final byte[] sent = new byte[PACKET_BYTES];

    private boolean locked;
    private long first;
    private long next;
    private int arrived;
    private int correct;
    private long bitErrors;
    private long byteErrors;
    private long outerBitErrors;
    private int goodIntervals;
    private int interval;
    private int arrivedInInterval;
    private long errorsInInterval;

    /** @param skipped packets let by after locking, while the receiver's estimates settle */
    PacketCounter(KnownSequence sequence, int skipped, int packets, int intervalPackets) {
        this.sequence = sequence;
        this.skipped = skipped;
        this.packets = packets;
        this.intervalPackets = intervalPackets;
    }

    @Override
    public synchronized void packet(byte[] corrected, byte[] beforeReedSolomon, boolean intact) {
        int told = sequence.identify(intact ? corrected : beforeReedSolomon);
        if (!locked && told != UNKNOWN) {
            locked = true;
            first = (long) told + skipped;
            next = told;
        }
        // A packet that is too damaged to tell its number is taken to be the next.
        long number = told == UNKNOWN ? next : told;
        if (!locked || number < next) {
            return;
        }
        next = number + 1;
        if (number >= first && number < first + packets) {
            sequence.fill((int) number, sent);
            PacketDamage damage = PacketDamage.of(corrected, beforeReedSolomon, sent, 0);
            countInner((int) (number - first), damage);
            outerBitErrors += damage.outerBits();
            correct += intact && damage.outerBits() == 0 ? 1 : 0;
        }
    }

    synchronized boolean isLocked() {
        return locked;
    }

    synchronized boolean isComplete() {
        return locked && next >= first + packets;
    }

    /** Packets that have not come by now count as missing. */
    synchronized PacketErrors errors() {
        int intervals = Math.ceilDiv(packets, intervalPackets);
        return new PacketErrors(
                packets,
                packets - arrived,
                packets - correct,
                bitErrors,
                byteErrors,
                outerBitErrors,
                intervals,
                intervals - goodIntervals);
    }

    private void countInner(int index, PacketDamage damage) {
        if (index / intervalPackets != interval) {
            interval = index / intervalPackets;
            arrivedInInterval = 0;
            errorsInInterval = 0;
        }
        bitErrors += damage.innerBits();
        errorsInInterval += damage.innerBits();
        byteErrors += damage.innerBytes();
        arrived++;
        arrivedInInterval++;
        int length = Math.min(intervalPackets, packets - interval * intervalPackets);
        double bits = (double) length * PacketErrors.BYTES_COMPARED * Byte.SIZE;
        if (arrivedInInterval == length && errorsInInterval <= Threshold.QEF_BER * bits) {
            goodIntervals++;
        }
    }
}
