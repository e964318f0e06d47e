package org.nucast.io.internal.ffmpeg;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.run.StopSignal;
import org.nucast.io.ts.Packets;

/** A file that ffmpeg reads, with the first of its pictures and of its sounds. */
record Film(
        Path file,
        String format,
        @Nullable Part video,
        @Nullable Part audio) {
    /** The codecs that a transport stream has a place for. */
    private static final Set<String> CARRIED =
            Set.of("h264", "hevc", "mpeg2video", "mpeg1video", "aac", "mp2", "mp3", "ac3", "eac3");
    /** ffmpeg would draw any text file as a terminal. */
    private static final String TEXT = "tty";
    /** How long before its time ffmpeg's multiplexer sends a picture. */
    private static final double BUFFER_SECONDS = 0.7;

    private static final int PES_HEADER_BYTES = 30;
    private static final int PAYLOAD_BYTES = Packets.SIZE - 4;

    record Part(int index, String codec) {
        boolean canBeCopied() {
            return CARRIED.contains(codec);
        }
    }

    /** Throws if ffmpeg finds neither picture nor sound in it. */
    static Film probe(Path file) throws IOException {
        JsonNode answer;
        String wanted = "format=format_name:stream=index,codec_type,codec_name:stream_disposition=attached_pic";
        try (Ffmpeg probe = Ffmpeg.start("ffprobe", arguments("-of json -show_entries " + wanted, file, ""))) {
            byte[] json = probe.output().readAllBytes();
            probe.awaitSuccess();
            answer = new ObjectMapper().readTree(json);
        }
        Film film = new Film(
                file, answer.at("/format/format_name").asText(), first(answer, "video"), first(answer, "audio"));
        if (film.format.equals(TEXT) || (film.video == null && film.audio == null)) {
            throw new IOException("ffmpeg finds neither picture nor sound in it");
        }
        return film;
    }

    private static @Nullable Part first(JsonNode answer, String type) {
        for (JsonNode stream : answer.path("streams")) {
            if (stream.path("codec_type").asText().equals(type)
                    && stream.at("/disposition/attached_pic").asInt() == 0) {
                return new Part(
                        stream.path("index").asInt(), stream.path("codec_name").asText());
            }
        }
        return null;
    }

    /** The arguments that open it, after some options. */
    List<String> input(String options) {
        return arguments(options, file, format);
    }

    /** A playlist may name no address, and a picture's name is no pattern. */
    private static List<String> arguments(String options, Path file, String format) {
        List<String> arguments = new ArrayList<>(Ffmpeg.words(
                options + " -protocol_whitelist file" + (format.equals("image2") ? " -pattern_type none" : "")));
        arguments.addAll(List.of("-i", Ffmpeg.nameOf(file)));
        return arguments;
    }

    /** Whether every packet of some of its parts would be in time at a rate, in bits a second, peaks and all. */
    boolean fits(List<Part> parts, double bitRate) throws IOException {
        Set<String> indices =
                parts.stream().map(part -> String.valueOf(part.index)).collect(Collectors.toSet());
        BooleanSupplier stopped = StopSignal.current();
        double backlog = 0;
        double latest = Double.NaN;
        try (Ffmpeg probe =
                        Ffmpeg.start("ffprobe", input("-of csv=p=0 -show_entries packet=stream_index,dts_time,size"));
                BufferedReader rows =
                        new BufferedReader(new InputStreamReader(probe.output(), StandardCharsets.UTF_8))) {
            for (String row = rows.readLine(); row != null && !stopped.getAsBoolean(); row = rows.readLine()) {
                String[] cells = row.split(",", -1);
                if (cells.length < 3 || !indices.contains(cells[0]) || !cells[2].matches("\\d{1,10}")) {
                    continue;
                }
                // Where a container has no times, all counts as due at once.
                double time = cells[1].matches("-?[\\d.]+") ? Double.parseDouble(cells[1]) : latest;
                backlog = time > latest ? Math.max(0, backlog - (time - latest) * bitRate) : backlog;
                latest = time > latest || Double.isNaN(latest) ? time : latest;
                backlog += (double) Math.ceilDiv(Long.parseLong(cells[2]) + PES_HEADER_BYTES, PAYLOAD_BYTES)
                        * Packets.BITS;
                if (backlog > BUFFER_SECONDS * bitRate) {
                    return false;
                }
            }
            return true;
        }
    }
}
