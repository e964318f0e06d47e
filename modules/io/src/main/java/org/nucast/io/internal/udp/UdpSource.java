package org.nucast.io.internal.udp;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.nucast.io.ByteSource;
import org.nucast.io.internal.bytes.ByteRing;

/** Listens for datagrams of any size from the moment it is made, and joins them into a stream of bytes. */
public final class UdpSource implements ByteSource {
    private static final int MAX_DATAGRAM = 1 << 16;
    private static final int SOCKET_BUFFER = 1 << 23;

    private final DatagramChannel channel;
    private final ByteRing ring;
    private final Unwrapper unwrapper;
    private final AtomicLong arrived = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();

    public UdpSource(UdpAddress address, int capacity, Unwrapper unwrapper) throws IOException {
        this.unwrapper = unwrapper;
        channel = address.openChannel();
        try {
            listen(address);
        } catch (IOException e) {
            channel.close();
            throw new IOException("cannot listen on " + address.name() + ": " + e.getMessage(), e);
        }
        ring = new ByteRing(capacity);
        Thread.ofPlatform().daemon().name("nucast-udp").start(() -> receive(address));
    }

    private void listen(UdpAddress address) throws IOException {
        channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER);
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, address.isMulticast());
        channel.bind(address.socket());
        if (address.isMulticast()) {
            // Unlike the channel, its socket can leave the choice of interface to the routing table.
            channel.socket().joinGroup(address.socket(), address.device());
        }
    }

    private void receive(UdpAddress address) {
        ByteBuffer datagram = ByteBuffer.allocateDirect(MAX_DATAGRAM);
        try {
            while (true) {
                channel.receive(datagram.clear());
                synchronized (this) {
                    unwrapper.accept(datagram.flip(), System.nanoTime(), this::keep);
                }
            }
        } catch (ClosedChannelException e) {
            synchronized (this) {
                unwrapper.flush(this::keep);
            }
            ring.end(null);
        } catch (IOException e) {
            ring.end(new IOException("cannot receive from " + address.name() + ": " + e.getMessage(), e));
        }
    }

    private void keep(ByteBuffer payload) {
        int bytes = payload.remaining();
        if (!ring.offer(payload)) {
            dropped.addAndGet(bytes);
        }
        arrived.addAndGet(bytes);
    }

    @Override
    public int read(ByteBuffer target, Duration wait) throws IOException {
        // The receiving thread sleeps while nothing comes, so the reader keeps the time.
        synchronized (this) {
            unwrapper.expire(System.nanoTime(), this::keep);
        }
        return ring.take(target, wait);
    }

    @Override
    public Origin origin() {
        return Origin.NETWORK;
    }

    @Override
    public Traffic traffic() {
        return new Traffic(arrived.get(), dropped.get());
    }

    @Override
    public synchronized Disorder disorder() {
        return unwrapper.disorder();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
