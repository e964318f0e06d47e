package org.nucast.lab.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nucast.io.internal.psi.Service;
import org.nucast.io.internal.psi.StreamErrors;
import org.nucast.lab.internal.tuner.AutoTuner;
import org.nucast.lab.run.Sender;
import org.nucast.modem.AntennaStatus;
import org.nucast.modem.FileProgress;
import org.nucast.modem.Hierarchy;
import org.nucast.modem.Interferer;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mode;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.search.Sighting;

/** The JSON fields that describe a link, a reception and the speed of a run, in their order. */
public final class RunFields {
    /** What a radio dropped before the receiver could have it; null where its driver cannot tell. */
    public record Losses(@Nullable Long overflows, @Nullable Long samples) {}

    /** How a receiver stands just now, which its status cannot tell once the samples have stopped. */
    public record Moment(boolean locked, LockStage stage, double merDb, double signalSeconds, double elapsedSeconds) {}

    private RunFields() {}

    /** What the signal says of itself, spelled as the options are. All null where there is no link. */
    public static Map<String, @Nullable Object> link(@Nullable Link link) {
        boolean coded = link != null && link.mode().carriesPackets();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("mode", link == null ? null : link.mode().toString());
        fields.put("fft", link == null ? null : link.fft().toString());
        fields.put("guard", link == null ? null : link.guard().toString());
        fields.put("constellation", link == null ? null : link.constellation().name());
        fields.put("rate", link != null && coded ? link.rate().toString() : null);
        fields.put("block", link != null && !Modes.of(link).blockSizes().isEmpty() ? link.blockBits() : null);
        fields.put("rotated", link == null ? null : link.rotated());
        fields.put("cell_id", link == null ? null : link.cellId());
        fields.put(
                "bits_per_cell",
                link != null && link.bitsPerCell().isPresent()
                        ? link.bitsPerCell().getAsDouble()
                        : null);
        fields.put("interleaved_frames", link == null ? null : link.interleavedFrames());
        fields.put("mimo", link == null ? null : link.mimo().toString());
        Hierarchy two = link == null ? null : link.hierarchy().orElse(null);
        fields.put("alpha", two == null ? null : two.alpha());
        fields.put("stream", two == null ? null : two.stream().toString());
        fields.put("other_rate", two == null ? null : two.otherRate().toString());
        return fields;
    }

    public static Map<String, @Nullable Object> link(@Nullable Link link, double bandwidth) {
        Map<String, @Nullable Object> fields = link(link);
        fields.put("bandwidth_hz", bandwidth);
        fields.put("bit_rate", link == null ? Double.NaN : Sender.bitRate(link, Link.sampleRate(bandwidth)));
        fields.put("interleave_ms", link == null ? Double.NaN : interleaveMillis(link, bandwidth));
        return fields;
    }

    public static double interleaveMillis(Link link, double bandwidth) {
        return 1e3 * link.interleavedFrames() * link.frameSeconds(bandwidth);
    }

    public static Map<String, @Nullable Object> signal(ReceiverStatus status, double bandwidth) {
        Link link = status.link();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("locked", status.locked());
        fields.put("stage", status.stage().toString());
        fields.putAll(link(link, bandwidth));
        if (link == null && status.fft() != null) {
            fields.put("fft", String.valueOf(status.fft()));
            fields.put("guard", String.valueOf(status.guard()));
        }
        fields.put("cfo_hz", status.cfoHz());
        fields.put("clock_ppm", status.clockPpm());
        fields.put("mer_db", status.meanMerDb());
        fields.put("antennas", antennas(status, AntennaStatus::meanMerDb));
        fields.put("layer_mer_db", status.layerMerDb());
        fields.put("mirrored", status.mirrored());
        fields.put("frames", status.frames());
        fields.put("relocks", status.relocks());
        fields.put("packets", status.packets());
        fields.put("packets_uncorrected", status.packetsUncorrected());
        fields.put("bytes", status.payloadBytes());
        fields.put("mean_iterations", status.iterations() / (double) status.innerBlocks());
        addImpairments(status, fields);
        FileProgress file = status.file();
        if (link != null && file != null) {
            addFile(link, file, fields);
        }
        return fields;
    }

    private static List<Map<String, Object>> antennas(ReceiverStatus status, ToDoubleFunction<AntennaStatus> merDb) {
        List<Map<String, Object>> antennas = new ArrayList<>();
        for (AntennaStatus antenna : status.antennas()) {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("level_dbfs", antenna.levelDb());
            fields.put("mer_db", merDb.applyAsDouble(antenna));
            fields.put("foreign", antenna.foreign());
            antennas.add(fields);
        }
        return antennas;
    }

    private static void addImpairments(ReceiverStatus status, Map<String, @Nullable Object> fields) {
        fields.put(
                "interferers",
                status.interferers().stream().map(RunFields::interferer).toList());
        fields.put("impulses", status.impulses());
        fields.put("slips", status.slips());
        fields.put("symbols_erased", status.symbolsErased());
        fields.put("clipped_fraction", status.clippedFraction());
        fields.put("doppler_hz", status.dopplerHz());
        fields.put("echo_spread_seconds", status.echoSpreadSeconds());
        fields.put("impairments", status.impairments());
        fields.put("diagnosis", status.diagnosis());
    }

    private static Map<String, Double> interferer(Interferer other) {
        Map<String, Double> fields = new LinkedHashMap<>();
        fields.put("offset_hz", other.offsetHz());
        fields.put("width_hz", other.widthHz());
        fields.put("level_db", other.levelDb());
        return fields;
    }

    private static void addFile(Link link, FileProgress file, Map<String, @Nullable Object> fields) {
        fields.put("file_length", file.length().isPresent() ? file.length().getAsLong() : null);
        fields.put("bytes_missing", file.bytesMissing());
        fields.put("cells_erased", file.cellsErased());
        link.p0().ifPresent(p0 -> fields.put("p0", p0));
        if (link.mode() == Mode.SHAPED) {
            fields.put("messages", file.messages().total());
            fields.put("messages_mended", file.messages().mended());
            fields.put("messages_unmended", file.messages().unmended());
        }
    }

    /** The signal, and what a receiver can tell of its errors without knowing what was sent. */
    public static Map<String, @Nullable Object> reception(
            ReceiverStatus status, double bandwidth, Optional<Losses> radio) {
        Map<String, @Nullable Object> fields = signal(status, bandwidth);
        fields.put("ber_before_inner", status.channelBer());
        fields.put("ber_after_inner", status.innerBer());
        radio.ifPresent(losses -> {
            fields.put("overflows", losses.overflows());
            fields.put("lost_samples", losses.samples());
        });
        return fields;
    }

    /** What the received transport stream holds. */
    public static Map<String, @Nullable Object> stream(List<Service> services, StreamErrors errors) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("services", services);
        fields.put("stream_errors", errors);
        return fields;
    }

    /** Where the channel lies in the input, and the other signals there. */
    public static Map<String, @Nullable Object> tuning(AutoTuner.State state) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("offset_hz", state.place().offsetHz());
        fields.put(
                "other_signals",
                state.others().stream()
                        .filter(Sighting::hasPilots)
                        .map(RunFields::sighting)
                        .toList());
        return fields;
    }

    public static Map<String, @Nullable Object> sighting(Sighting seen) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("offset_hz", seen.place().offsetHz());
        fields.put("bandwidth_hz", seen.place().bandwidthHz());
        fields.put("level_dbfs", seen.levelDbfs());
        return fields;
    }

    public static Map<String, @Nullable Object> speed(double signalSeconds, double elapsedSeconds) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("signal_seconds", signalSeconds);
        fields.put("elapsed_seconds", elapsedSeconds);
        fields.put("real_time_factor", signalSeconds / elapsedSeconds);
        return fields;
    }

    /** A monitor's {@code /api/status}: a reception so far, with {@code more}, but with lock and MER as they are now. */
    public static Map<String, @Nullable Object> status(
            ReceiverStatus status,
            Moment now,
            double bandwidth,
            Optional<Losses> radio,
            Map<String, @Nullable Object> more) {
        Map<String, @Nullable Object> fields = reception(status, bandwidth, radio);
        fields.putAll(more);
        double nativeRate = Link.sampleRate(bandwidth);
        fields.putAll(speed(Math.round(now.signalSeconds() * nativeRate) / nativeRate, now.elapsedSeconds()));
        fields.put("locked", now.locked());
        fields.put("stage", now.stage().toString());
        fields.put("mer_db", now.merDb());
        boolean hearing = now.stage() != LockStage.NONE;
        fields.put("antennas", antennas(status, antenna -> hearing ? antenna.merDb() : Double.NaN));
        fields.put("layer_mer_db", now.locked() ? status.layerMerDb() : List.of());
        return fields;
    }
}
