package org.nucast.lab.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.internal.NameOrFile;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.bench.BenchPlan;
import org.nucast.lab.sweep.SnrGrid;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;

/** A bench's description file, as docs/reference/bench.md defines it. */
public record BenchDescription<P extends BenchPorts.Port>(
        BenchPlan plan, BenchPorts<P> ports, DecoderSettings decoder) {
    private static final int FORMAT_VERSION = 1;

    /** The plain values at the top of the file. */
    public record Counting(int packets, int intervalPackets, double settleSeconds) {}

    /** Gives a section's keys their meaning, and refuses those that have none. They are the caller's own options. */
    public interface Options<P extends BenchPorts.Port> {
        /** The section's link with a constellation, which is a name, the path of a file, or null for none. */
        Link link(JsonSection section, @Nullable String constellation, double bandwidthHz) throws IOException;

        DecoderSettings decoder(JsonSection section);

        Counting counting(JsonSection section);

        P port(JsonSection section);
    }

    public static <P extends BenchPorts.Port> BenchDescription<P> read(Path file, Options<P> options)
            throws IOException {
        try {
            return of(JsonSection.read(file), file, options);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    private static <P extends BenchPorts.Port> BenchDescription<P> of(JsonSection top, Path file, Options<P> options)
            throws IOException {
        String version = top.text("format_version", top.takeRequired("format_version"));
        if (!version.equals(String.valueOf(FORMAT_VERSION))) {
            throw new InvalidInputException(
                    "it has format_version " + version + ", and this nucast reads only " + FORMAT_VERSION);
        }
        BenchPorts<P> ports = BenchPorts.of(top, options::port);
        DecoderSettings decoder = options.decoder(JsonSection.of("decoder", top.take("decoder")));
        JsonNode link = top.take("link");
        double bandwidthHz = ports.receiver().nativeRate() / Link.sampleRate(1);
        List<BenchPlan.Entry> entries = new ArrayList<>();
        for (JsonNode item : items(top.takeRequired("constellations"))) {
            entries.add(entry(JsonSection.of("link", link), item, file, options, bandwidthHz));
        }
        String levels = items(top.takeRequired("cn_db")).stream()
                .map(level -> top.text("cn_db", level))
                .collect(Collectors.joining(", "));
        Counting counting = options.counting(top);
        BenchPlan plan = new BenchPlan(
                entries,
                levels.isEmpty()
                        ? List.of()
                        : SnrGrid.parse(SnrUnit.C_N, levels).decibels(),
                ports.receiver().nativeRate(),
                counting.packets(),
                counting.intervalPackets(),
                counting.settleSeconds());
        return new BenchDescription<>(plan, ports, decoder);
    }

    private static List<JsonNode> items(JsonNode oneOrMany) {
        return oneOrMany.isArray() ? oneOrMany.valueStream().toList() : List.of(oneOrMany);
    }

    /** An item is a constellation, or an object of link options that replace the common ones and may give a bit rate instead. */
    private static BenchPlan.Entry entry(
            JsonSection link, JsonNode item, Path file, Options<?> options, double bandwidthHz) throws IOException {
        JsonSection own = JsonSection.of("a constellation", item.isObject() ? item : item.path(0));
        String constellation = item.has("bitrate") && !item.has("constellation")
                ? null
                : own.text("constellation", item.isObject() ? own.takeRequired("constellation") : item);
        JsonNode label = own.take("name");
        StringJoiner name = new StringJoiner(" ");
        if (constellation != null) {
            name.add(constellation);
        }
        own.fields().forEachEntry((key, value) -> name.add(value.isBoolean() ? key : own.text(key, value)));
        link.fields().setAll(own.fields());
        return new BenchPlan.Entry(
                label.isMissingNode() ? name.toString() : own.text("name", label),
                options.link(link, constellation == null ? null : locate(constellation, file), bandwidthHz));
    }

    /** A constellation's file is looked for beside the description first. */
    private static String locate(String constellation, Path description) {
        return NameOrFile.file(constellation, description::resolveSibling)
                .filter(Files::isRegularFile)
                .map(Path::toString)
                .orElse(constellation);
    }
}
