package org.nucast.cli.internal.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

/** The outcome of a run, gathered twice over: as a few labelled lines for people, and as fields for JSON. */
public final class Report {
    private static final int LABEL_COLUMNS = 10;

    private final List<String> lines = new ArrayList<>();
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** What the signal says of itself, spelled as the options are. All null where there is no link. */
    public static Map<String, @Nullable Object> fieldsOf(@Nullable Link link) {
        boolean coded = link != null && link.mode().carriesPackets();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("mode", link == null ? null : link.mode().toString());
        fields.put("fft", link == null ? null : link.fft().toString());
        fields.put("guard", link == null ? null : link.guard().toString());
        fields.put("constellation", link == null ? null : link.constellation().name());
        fields.put("rate", link != null && coded ? link.rate().toString() : null);
        fields.put("block", link != null && link.mode() == Mode.TURBO ? link.blockBits() : null);
        fields.put("rotated", link == null ? null : link.rotated());
        fields.put("cell_id", link == null ? null : link.cellId());
        return fields;
    }

    public void line(String label, String text) {
        lines.add(label + " ".repeat(LABEL_COLUMNS - label.length()) + text);
    }

    public Report field(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    public Map<String, @Nullable Object> fields() {
        return fields;
    }

    public void link(@Nullable Link link, double bandwidth) {
        fields.putAll(fieldsOf(link));
        double bitRate = link == null ? Double.NaN : Sender.bitRate(link, Link.sampleRate(bandwidth));
        field("bandwidth_hz", bandwidth).field("bit_rate", bitRate);
        if (link != null) {
            line("link", link + "; " + Units.bitRate(bitRate) + " in " + Units.hertz(bandwidth));
        }
    }

    /** @param samples at the native rate */
    public void speed(long samples, double nativeRate, double seconds) {
        double signalSeconds = samples / nativeRate;
        field("signal_seconds", signalSeconds).field("elapsed_seconds", seconds);
        field("real_time_factor", signalSeconds / seconds);
        line(
                "speed",
                Units.format(
                        "%.2f s of signal in %.2f s: %.1f Msample/s, %.1f times real time",
                        signalSeconds, seconds, samples / seconds / 1e6, signalSeconds / seconds));
    }

    public void print(PrintWriter out) {
        lines.forEach(out::println);
        out.flush();
    }
}
