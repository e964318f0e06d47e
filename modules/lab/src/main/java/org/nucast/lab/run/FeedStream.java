package org.nucast.lab.run;

import java.io.IOException;
import java.io.InputStream;
import org.nucast.io.ts.Packets;
import org.nucast.io.ts.PayloadFeed;

/** A feed's packets as a stream, one at a time, so that a live one is not read ahead. */
final class FeedStream extends InputStream {
    private final PayloadFeed feed;
    private final byte[] packet = new byte[Packets.SIZE];
    private int next = Packets.SIZE;

    FeedStream(PayloadFeed feed) {
        this.feed = feed;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (next == packet.length) {
            int count = feed.read(packet, 1);
            if (count < 0) {
                return -1;
            }
            next = packet.length - count;
        }
        int taken = Math.min(length, packet.length - next);
        System.arraycopy(packet, next, target, offset, taken);
        next += taken;
        return taken;
    }
}
