package org.nucast.cli.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.io.internal.samples.RecordingSigns;
import org.nucast.io.internal.samples.SampleFormat;
import org.nucast.io.ts.Packets;

/** What an existing file is, as far as its first bytes and its name tell. */
enum FileKind {
    RECORDING("a recording of samples"),
    VIDEO("a video or transport stream"),
    PICTURE("a picture"),
    SWEEP("the saved state of a sweep"),
    JSON("a JSON file"),
    CONSTELLATION("a constellation"),
    SETTINGS("a schedule, a mask or a bench's description"),
    TABLE("a table"),
    TEXT("text"),
    BINARY("a binary file");

    private static final int HEAD_BYTES = 4096;
    private static final int SYNCS_IN_A_ROW = 5;

    private final String description;

    FileKind(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    /** Empty where there is nothing to lose, or nothing can be read. */
    static Optional<FileKind> of(Path file) {
        // What a shell has opened for appending, as with /dev/stdout, is not overwritten by mistake.
        if (!Files.isRegularFile(file) || WholeFile.isDescriptor(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            return head.length == 0 ? Optional.empty() : Optional.of(of(file, head));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static FileKind of(Path file, byte[] head) {
        String bytes = new String(head, StandardCharsets.ISO_8859_1);
        String extension = SampleFormat.extension(file.toString());
        if (hasPackets(head) || begins(bytes, "....ftyp|\\x1AE\\xDF\\xA3|RIFF....AVI ")) {
            return VIDEO;
        }
        boolean isAscii = bytes.chars().allMatch(letter -> letter < 0x80);
        if (RecordingSigns.inNameOrHeader(file, head) || (!isAscii && RecordingSigns.inValues(head))) {
            return RECORDING;
        }
        if (begins(bytes, "\\x89PNG|\\xFF\\xD8\\xFF|(<\\?xml.*)?<svg")) {
            return PICTURE;
        }
        // Without its mark and its zeros, UTF-16 reads as ASCII does.
        String text =
                begins(bytes, "\\xFF\\xFE|\\xFE\\xFF") ? bytes.substring(2).replace("\0", "") : bytes;
        if (begins(text, ".*[\\x00-\\x08\\x0E-\\x19]")) {
            return BINARY;
        }
        return ofText(text.replaceFirst("^\\xEF\\xBB\\xBF", "").toLowerCase(Locale.ROOT), extension);
    }

    private static FileKind ofText(String text, String extension) {
        if (text.contains("\"nucast sweep state\"")) {
            return SWEEP;
        }
        if (begins(text, "(?=.*\"constellations\"\\s*:).*\"transmitter\"\\s*:")) {
            return SETTINGS;
        }
        if (begins(text, "\\s*\\{\\s*\"")) {
            return JSON;
        }
        if (hasHeader(text, "label", "i", "q")) {
            return CONSTELLATION;
        }
        if (hasHeader(text, "frame", "constellation") || hasHeader(text, "offset_hz", "level_db")) {
            return SETTINGS;
        }
        return extension.equals("csv") || extension.equals("tsv") ? TABLE : TEXT;
    }

    private static boolean hasHeader(String text, String... columns) {
        return text.lines().anyMatch(line -> List.of(line.split("\\W+", -1)).containsAll(List.of(columns)));
    }

    private static boolean begins(String text, String pattern) {
        return Pattern.compile(pattern, Pattern.DOTALL).matcher(text).lookingAt();
    }

    /** Sync bytes a packet apart, from anywhere in the first one. Samples that stand still can have them everywhere. */
    private static boolean hasPackets(byte[] head) {
        for (int size : new int[] {188, 192, 204}) {
            int run = Math.max(SYNCS_IN_A_ROW, head.length / size - 1);
            for (int first = 0; first < size && first + (run - 1) * size + 4 < head.length; first++) {
                if (head[first + 4] != Packets.SYNC
                        && IntStream.iterate(first, at -> at + size)
                                .limit(run)
                                .allMatch(at -> head[at] == Packets.SYNC)) {
                    return true;
                }
            }
        }
        return false;
    }
}
