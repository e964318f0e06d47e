package org.nucast.monitor;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.TappedSource;
import org.nucast.modem.FrameView;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;

/**
 * A web server that shows a receiver at work. Start it first, so that the page can say what is being waited for; then
 * {@link #tap} the samples and {@link #watch} the receiver. The receiver's threads only leave copies behind, and never
 * wait for a browser.
 */
public final class Monitor implements AutoCloseable {
    /** How long players get to take the end of the stream. */
    private static final int FAREWELL_SECONDS = 1;

    private final Observer observer = new Observer();
    private final Broadcast broadcast = new Broadcast();
    private final Screen screen = new Screen(broadcast);
    private final List<Runnable> resets = new CopyOnWriteArrayList<>(List.of(observer::resetCounts));
    private final Desk desk = new Desk(() -> resets.forEach(Runnable::run));
    private final ExecutorService handlers = Executors.newVirtualThreadPerTaskExecutor();
    private final HttpServer server;

    private final Thread recorder;
    private final String url;

    /**
     * Starts serving.
     *
     * @param statusJson makes the answer to {@code /api/status}, on the server's threads
     */
    public Monitor(ListenAddress address, Function<Reading, String> statusJson) throws IOException {
        InetSocketAddress socket = new InetSocketAddress(address.host(), address.port());
        server = bind(socket, address);
        String host = socket.getAddress().isAnyLocalAddress() ? "127.0.0.1" : address.host();
        url = "http://" + host + ":" + server.getAddress().getPort() + "/";
        AccessRules rules = new AccessRules(address, socket.getAddress());
        server.createContext("/", new Routes(rules, observer, broadcast, desk, screen, statusJson));
        server.setExecutor(handlers);
        server.start();
        recorder = Thread.ofPlatform().daemon().name("nucast-monitor").start(this::recordHistory);
    }

    private static HttpServer bind(InetSocketAddress socket, ListenAddress address) throws IOException {
        if (socket.isUnresolved()) {
            throw new InvalidInputException("the monitor's host " + address.host() + " is unknown");
        }
        try {
            return HttpServer.create(socket, 0);
        } catch (BindException e) {
            throw new IOException(
                    "the monitor cannot listen on " + address.host() + ":" + address.port() + " (" + e.getMessage()
                            + "); choose another, or port 0 for any that is free",
                    e);
        }
    }

    /** The address of the page, ending in a slash. */
    public String url() {
        return url;
    }

    /** Names what is being watched, such as the input, at the top of the page. A label's earlier text is replaced. */
    public void describe(String label, String text) {
        observer.describe(label, text);
    }

    /** Gives the page controls. */
    public void offer(Controls controls) {
        desk.offer(controls);
    }

    /** Lets the page retune a receiving radio and set its gain. */
    public void offerRadio(RadioControls controls) {
        desk.offer(controls);
    }

    /** For counts that the status gets from elsewhere: it is run whenever the page resets the receiver's. */
    public void onReset(Runnable action) {
        resets.add(action);
    }

    /** Says where the channel has turned out to lie in the tapped samples, and which signals were found in them. */
    public void mark(RateConversion band, List<Mark> signals) {
        observer.mark(band, signals);
    }

    /**
     * Builds a receiver and shows it, in place of any earlier one.
     *
     * @param listener takes the place of the builder's own
     */
    public Receiver watch(Receiver.Builder builder, ReceiverListener listener, OutputStream payload) {
        Receiver receiver = builder.listener(new Tee(listener)).build(payload);
        observer.follow(receiver);
        return receiver;
    }

    /**
     * The same samples, seen by the monitor as they are read.
     *
     * @param band their rate, and where the channel lies in them
     */
    public SampleSource tap(SampleSource source, RateConversion band) {
        return tap(source, band, 1);
    }

    /** The same for one antenna or two, whose samples alternate. */
    public SampleSource tap(SampleSource source, RateConversion band, int antennas) {
        return new TappedSource(source, observer.probe(band, antennas)::see);
    }

    /** The same for samples that are written. */
    public SampleSink tap(SampleSink sink, RateConversion band) {
        return tap(sink, band, 1);
    }

    public SampleSink tap(SampleSink sink, RateConversion band, int antennas) {
        SampleProbe probe = observer.probe(band, antennas);
        return new SampleSink() {
            @Override
            public void write(float[] iq, int offset, int count) throws IOException {
                probe.see(iq, offset, count);
                sink.write(iq, offset, count);
            }

            @Override
            public boolean isLive() {
                return sink.isLive();
            }

            @Override
            public void close() throws IOException {
                sink.close();
            }
        };
    }

    private void recordHistory() {
        try {
            while (true) {
                Thread.sleep(History.INTERVAL);
                observer.record();
                screen.stopIfUnwatched();
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        recorder.interrupt();
        screen.close();
        broadcast.close();
        server.stop(FAREWELL_SECONDS);
        handlers.shutdownNow();
    }

    private final class Tee implements ReceiverListener {
        private final ReceiverListener other;

        Tee(ReceiverListener other) {
            this.other = other;
        }

        @Override
        public void frame(FrameView frame) {
            observer.see(frame);
            other.frame(frame);
        }

        @Override
        public void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {
            broadcast.put(packet);
            other.packet(packet, beforeReedSolomon, intact);
        }
    }
}
