package org.nucast.io.ts;

import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.nucast.io.internal.psi.PacketFields;

/** Gives each PCR of a padded stream the time of the slot that it has landed in. It holds no packet back. */
final class PcrRestamper implements PacketSource {
    private final PacketSource padded;
    private final LinkClock clock;
    private final BooleanSupplier isLive;

    /** @param isLive until this holds, the source may be a file that is poured through a pipe, and stays as it is */
    PcrRestamper(PacketSource padded, DoubleSupplier linkRate, BooleanSupplier isLive) {
        this.padded = padded;
        this.isLive = isLive;
        clock = new LinkClock(linkRate);
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        clock.followLinkRate();
        int read = padded.read(packets, first, count, wait);
        for (int n = 0; n < read; n++, clock.nextSlot()) {
            int at = (first + n) * Packets.SIZE;
            if (!PacketFields.hasPcr(packets, at)) {
                continue;
            }
            if (isLive.getAsBoolean()) {
                clock.restamp(packets, at, clock.now());
            } else {
                clock.anchor(packets, at);
            }
        }
        return read;
    }

    @Override
    public void close() throws IOException {
        padded.close();
    }
}
