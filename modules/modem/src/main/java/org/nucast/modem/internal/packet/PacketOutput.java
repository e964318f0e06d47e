package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.io.OutputStream;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.internal.pipeline.Tally;

/** Where decoded packets go: to the listener, into the figures, and in batches to the receiver's output. */
public final class PacketOutput {
    public static final int PACKET_BYTES = 188;
    public static final byte SYNC = 0x47;

    private static final byte ERROR_INDICATOR = (byte) 0x80;

    private final OutputStream output;
    private final ReceiverListener listener;
    private final Tally tally;
    private final byte[] flagged = new byte[PACKET_BYTES];
    private final byte[] batch = new byte[256 * PACKET_BYTES];
    private int batched;
    private int intact;
    private long bitsMended;
    private boolean tentative;

    public PacketOutput(OutputStream output, ReceiverListener listener, Tally tally) {
        this.output = output;
        this.listener = listener;
        this.tally = tally;
    }

    /** While it is set, damaged packets are left out: see {@link Arrival#tentative}. */
    public void setTentative(boolean tentative) {
        this.tentative = tentative;
    }

    /** Notes bits that the outer code mended. */
    public void countMended(int bits) {
        bitsMended += bits;
    }

    /**
     * Passes a packet on, with its transport_error_indicator set unless it is good.
     *
     * @param unmended the same before the outer code
     */
    public void write(byte[] packet, byte[] unmended, boolean good) throws IOException {
        if (good) {
            intact++;
            append(packet, unmended, true);
        } else if (!tentative) {
            System.arraycopy(packet, 0, flagged, 0, PACKET_BYTES);
            flagged[0] = SYNC;
            flagged[1] |= ERROR_INDICATOR;
            append(flagged, unmended, false);
        }
    }

    private void append(byte[] packet, byte[] unmended, boolean good) throws IOException {
        listener.packet(packet, unmended, good);
        System.arraycopy(packet, 0, batch, batched++ * PACKET_BYTES, PACKET_BYTES);
        if (batched * PACKET_BYTES == batch.length) {
            flush();
        }
    }

    public void flush() throws IOException {
        if (batched == 0) {
            return;
        }
        synchronized (tally) {
            tally.packets += batched;
            tally.packetsUncorrected += batched - intact;
            tally.payloadBytes += (long) batched * PACKET_BYTES;
            tally.bitsCorrected += bitsMended;
            tally.decoded(intact > 0);
        }
        int length = batched * PACKET_BYTES;
        batched = 0;
        intact = 0;
        bitsMended = 0;
        output.write(batch, 0, length);
    }
}
