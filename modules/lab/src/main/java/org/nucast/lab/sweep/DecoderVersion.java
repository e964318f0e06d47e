package org.nucast.lab.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.SampleSink;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sim.Tally;
import org.nucast.modem.Link;

/**
 * Names the code that decides a sweep's counts. It is a checksum of the compiled classes, because a number kept by hand
 * would be forgotten, and a change that shows only in an error floor escapes any trial.
 */
final class DecoderVersion {
    private static final Pattern DECIDING =
            Pattern.compile("org/nucast/(dsp|fec|constellation|modem|lab/sim)/.*\\.class");

    static final String CURRENT = compute();

    private DecoderVersion() {}

    private static String compute() {
        Map<String, Long> checksums = new TreeMap<>();
        Set<Path> homes = Stream.of(SampleSink.class, CodeRate.class, Constellation.class, Link.class, Tally.class)
                .map(DecoderVersion::home)
                .collect(Collectors.toSet());
        try {
            for (Path home : homes) {
                if (Files.isDirectory(home)) {
                    addFolder(home, checksums);
                } else {
                    addJar(home, checksums);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().toHexDigits((int) checksum(checksums.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static Path home(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static void addJar(Path jar, Map<String, Long> checksums) throws IOException {
        try (ZipFile entries = new ZipFile(jar.toFile())) {
            entries.stream()
                    .filter(entry -> DECIDING.matcher(entry.getName()).matches())
                    .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
    }

    private static void addFolder(Path folder, Map<String, Long> checksums) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                String name = folder.relativize(file).toString();
                if (DECIDING.matcher(name).matches()) {
                    checksums.put(name, checksum(Files.readAllBytes(file)));
                }
            }
        }
    }

    private static long checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return checksum.getValue();
    }
}
