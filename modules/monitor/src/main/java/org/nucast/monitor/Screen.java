package org.nucast.monitor;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nucast.io.internal.ffmpeg.Ffmpeg;

/**
 * The received picture, a few times a second. ffmpeg decodes it for as long as a page asks, at the lowest priority and
 * as one more viewer of the {@link Broadcast}, so the receiver never waits for it.
 */
final class Screen implements AutoCloseable {
    private static final Duration UNWATCHED = Duration.ofSeconds(5);
    /** ffmpeg keeps to the streams that it saw first, so one that has shown nothing for so long is started anew. */
    private static final Duration STUCK = Duration.ofSeconds(15);
    /** Two pages that want different services take turns no faster. */
    private static final Duration LEAST_TURN = Duration.ofSeconds(2);

    private static final String LENGTH = "content-length:";
    private static final int MOST_BYTES = 1 << 22;
    /** Pictures get times of their own, since the stream's may jump. */
    private static final String FILTERS = "select='isnan(prev_selected_t)+gte(abs(t-prev_selected_t),0.11)',"
            + "setpts=N/10/TB,scale='min(640,iw*sar)':'min(640,ow/dar)'";

    /** @param number counts the pictures; 0 while there is none, and the excuse then says why */
    record State(long number, String excuse) {}

    private final Broadcast broadcast;
    private @Nullable Ffmpeg decoder;
    private int service;
    private long started;
    private long lastAsked;
    private long lastShown;
    private long pictures;
    private byte[] latest = {};
    private boolean closed;

    Screen(Broadcast broadcast) {
        this.broadcast = broadcast;
    }

    /** Says that a page wants the picture of a service. */
    synchronized State watch(int wanted) {
        lastAsked = System.nanoTime();
        if (hasPassed(STUCK, lastShown) || (wanted != service && hasPassed(LEAST_TURN, started))) {
            stop();
        }
        if (decoder == null && !closed) {
            if (!Ffmpeg.isInstalled()) {
                return new State(0, "install ffmpeg to see the picture here");
            }
            try {
                start(wanted);
            } catch (IOException e) {
                return new State(0, "ffmpeg does not start: " + e.getMessage());
            }
        }
        return new State(latest.length == 0 || wanted != service ? 0 : pictures, "waiting for a picture");
    }

    /** A JPEG; empty if there is none. */
    synchronized byte[] picture() {
        return latest;
    }

    /** Call it now and then. */
    synchronized void stopIfUnwatched() {
        if (hasPassed(UNWATCHED, lastAsked)) {
            stop();
        }
    }

    private static boolean hasPassed(Duration time, long since) {
        return System.nanoTime() - since > time.toNanos();
    }

    private void start(int wanted) throws IOException {
        Ffmpeg ffmpeg = Ffmpeg.startInBackground(Ffmpeg.words("-threads 1 -filter_threads 1 -protocol_whitelist pipe"
                + " -analyzeduration 1500000 -f mpegts -i pipe:0 -map 0:p:" + wanted + ":v:0 -vf " + FILTERS
                + " -r 10 -c:v mjpeg -q:v 4 -threads 1 -flush_packets 1 -f mpjpeg pipe:1"));
        decoder = ffmpeg;
        service = wanted;
        started = System.nanoTime();
        lastShown = started;
        Thread.ofPlatform().daemon().name("nucast-picture-in").start(() -> feed(ffmpeg));
        Thread.ofPlatform().daemon().name("nucast-picture-out").start(() -> collect(ffmpeg));
    }

    private void feed(Ffmpeg ffmpeg) {
        try (Broadcast.Viewer viewer = broadcast.joinAsOwn()) {
            viewer.copyTo(ffmpeg.input());
        } catch (IOException ended) {
            // It was stopped, or has failed and will be found stuck.
        }
    }

    /** Each picture comes behind headers that give its length and end in an empty line. */
    private void collect(Ffmpeg ffmpeg) {
        try (InputStream pictures = ffmpeg.output()) {
            int length = 0;
            for (String line = line(pictures); line != null; line = line(pictures)) {
                if (line.toLowerCase(Locale.ROOT).startsWith(LENGTH)) {
                    length = Math.clamp(
                            Long.parseLong(line.substring(LENGTH.length()).strip()), 0, MOST_BYTES);
                } else if (line.isBlank() && length > 0) {
                    show(ffmpeg, pictures.readNBytes(length));
                    length = 0;
                }
            }
        } catch (IOException | NumberFormatException ended) {
            // As above.
        }
    }

    private static @Nullable String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int letter = in.read(); letter != '\n'; letter = in.read()) {
            if (letter < 0) {
                return null;
            }
            line.append((char) letter);
        }
        return line.toString();
    }

    private synchronized void show(Ffmpeg from, byte[] jpeg) {
        if (from.equals(decoder)) {
            latest = jpeg;
            pictures++;
            lastShown = System.nanoTime();
        }
    }

    private void stop() {
        if (decoder != null) {
            decoder.close();
        }
        decoder = null;
        latest = new byte[0];
    }

    @Override
    public synchronized void close() {
        closed = true;
        stop();
    }
}
