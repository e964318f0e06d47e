package org.nucast.cli.internal.link;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Units;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;

/** The outcome of a run, gathered twice over: as a few labelled lines for people, and as fields for JSON. */
final class Report {
    private static final int LABEL_COLUMNS = 10;

    private final List<String> lines = new ArrayList<>();
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    void line(String label, String text) {
        lines.add(label + " ".repeat(LABEL_COLUMNS - label.length()) + text);
    }

    Report field(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    Map<String, @Nullable Object> fields() {
        return fields;
    }

    void link(@Nullable Link link, double bandwidth) {
        add(RunFields.link(link, bandwidth));
        linkLine(link, bandwidth);
    }

    void add(Map<String, @Nullable Object> more) {
        fields.putAll(more);
    }

    void linkLine(@Nullable Link link, double bandwidth) {
        if (link != null) {
            double bitRate = Sender.bitRate(link, Link.sampleRate(bandwidth));
            line("link", link + "; " + Units.bitRate(bitRate) + " in " + Units.hertz(bandwidth));
            if (link.hierarchy().isPresent()) {
                Link other = link.otherStream();
                line(
                        "beside",
                        "the " + other.hierarchy().orElseThrow().stream() + " stream at " + other.rate() + "; "
                                + Units.bitRate(Sender.bitRate(other, Link.sampleRate(bandwidth))));
            }
            if (link.interleavedFrames() > 0) {
                line(
                        "delay",
                        Units.format("%.0f ms in the time interleaver", RunFields.interleaveMillis(link, bandwidth)));
            }
        }
    }

    /** @param samples at the native rate */
    void speed(long samples, double nativeRate, double seconds) {
        double signalSeconds = samples / nativeRate;
        add(RunFields.speed(signalSeconds, seconds));
        line(
                "speed",
                Units.format(
                        "%.2f s of signal in %.2f s: %.1f Msample/s, %.1f times real time",
                        signalSeconds, seconds, samples / seconds / 1e6, signalSeconds / seconds));
    }

    void print(PrintWriter out) {
        lines.forEach(out::println);
        out.flush();
    }
}
