package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Films in and out, through the real ffmpeg and through one that misbehaves. */
class FilmsIT {
    @TempDir
    Path folder;

    @BeforeEach
    void makeFilm() throws Exception {
        Outside.assumeProgram("ffmpeg");
        Program.start(
                        folder,
                        "ffmpeg",
                        "-v error -f lavfi -i testsrc2=s=320x180:r=25 -f lavfi -i sine -t 1"
                                + " -c:v libx264 -preset ultrafast -b:v 2M -c:a aac film.mp4")
                .finish();
    }

    /** The codec of the picture, its frames, and the kind of file. */
    private String probe(String name) throws Exception {
        return Program.start(
                        folder,
                        "ffprobe",
                        "-v error -select_streams v -count_frames -of csv=p=0"
                                + " -show_entries stream=codec_name,nb_read_frames:format=format_name file:" + name)
                .finish()
                .output();
    }

    private String pictureSum(String name) throws Exception {
        return Program.start(folder, "ffmpeg", "-v error -i file:" + name + " -map 0:v -f md5 -")
                .finish()
                .output();
    }

    /** Runs nucast with only the tools that its launcher needs, and perhaps a script in place of ffmpeg. */
    private Program withFfmpeg(String script, String arguments) throws IOException {
        Path tools = Files.createTempDirectory(folder, "tools");
        for (String tool : "bash readlink find locale mkdir mktemp rm mv cat sleep".split(" ", -1)) {
            Files.createSymbolicLink(tools.resolve(tool), Outside.assumeProgram(tool));
        }
        if (!script.isEmpty()) {
            Files.createSymbolicLink(tools.resolve("ffprobe"), Outside.assumeProgram("ffprobe"));
            assertThat(Files.writeString(tools.resolve("ffmpeg"), "#!/bin/sh\n" + script)
                            .toFile()
                            .setExecutable(true))
                    .isTrue();
        }
        List<String> command = Stream.concat(Stream.of(Program.LAUNCHER.toString()), Stream.of(arguments.split(" ")))
                .toList();
        return Program.start(
                folder, command, Map.of("PATH", tools.toString(), "JAVA_HOME", System.getProperty("java.home")));
    }

    @Test
    void aFilmThatFitsIsCopiedWhateverItIsCalled() throws Exception {
        Files.copy(folder.resolve("film.mp4"), folder.resolve("-concat:a|%d.mp4"));
        String said = Program.nucast(folder, "loopback -- -concat:a|%d.mp4 -pipe:1.mp4")
                .finish()
                .errors();
        assertThat(said).contains("copied as it is", "H.264", "AAC", "no errors of the first priority");
        assertThat(probe("-pipe:1.mp4")).contains("h264,25", "mov,mp4");
        assertThat(pictureSum("-pipe:1.mp4")).isEqualTo(pictureSum("film.mp4"));
    }

    @Test
    void oneThatDoesNotIsEncodedToPlayInItsOwnTime() throws Exception {
        JsonNode sent = InProcess.result(folder, "tx film.mp4 air.cf32 --bandwidth 500k");
        assertThat(sent.get("source").asText()).isEqualTo("encoded");
        assertThat(sent.get("signal_seconds").asDouble()).isBetween(1.0, 2.0);
        InProcess.result(folder, "rx air.cf32 out.mkv --bandwidth 500k");
        assertThat(probe("out.mkv")).contains("h264,25", "matroska");
    }

    @Test
    void theCallSignIsTextAndNamesTheService() throws Exception {
        String sign = "N0'C:%{x},[é]";
        JsonNode result =
                InProcess.result(folder, "loopback testcard a.mp4 --duration 0.4 --bandwidth 1M --callsign " + sign);
        assertThat(result.at("/services/0/name").asText()).isEqualTo(sign);
        assertThat(InProcess.run(folder, "tx testcard air.cf32").err()).contains("--callsign");
    }

    @Test
    void aFileModeCarriesAFilmByteForByte() throws Exception {
        InProcess.result(folder, "loopback film.mp4 out.mp4 --mode uncoded");
        assertThat(folder.resolve("out.mp4")).hasSameBinaryContentAs(folder.resolve("film.mp4"));
    }

    @Test
    void aStreamWithNoPictureLeavesTheOldFilm() throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(300));
        byte[] old = Files.readAllBytes(folder.resolve("film.mp4"));
        InProcess run = InProcess.run(folder, "loopback in.ts film.mp4");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("ffmpeg failed", ".ts file");
        assertThat(folder.resolve("film.mp4")).hasBinaryContent(old);
    }

    @Test
    void withoutFfmpegTheAdviceStands() throws Exception {
        try (Program tx = withFfmpeg("", "tx film.mp4 air.cf32")) {
            assertThat(tx.await()).isEqualTo(2);
            assertThat(tx.errors()).contains("ffmpeg -i film.mp4 -c copy -f mpegts film.ts");
        }
    }

    @Test
    void itsFailureIsReportedEvenAfterSomePackets() throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(300));
        try (Program tx = withFfmpeg("cat in.ts; echo out of ink >&2; exit 3", "tx film.mp4 air.cf32")) {
            assertThat(tx.await()).isEqualTo(1);
            assertThat(tx.errors()).contains("ffmpeg failed with status 3: out of ink");
        }
    }

    @Test
    void itEndsWithUsEvenIfItHangs() throws Exception {
        try (Program tx = withFfmpeg("sleep 600", "tx film.mp4 air.cf32")) {
            tx.awaitUntil("starting ffmpeg", () -> children(tx, "sleep").size() == 1);
            List<ProcessHandle> children = children(tx, "");
            tx.terminate().await();
            assertEnded(children);
        }
    }

    @Test
    void itEndsWithUsEvenIfWeAreKilled() throws Exception {
        try (Program tx = Program.nucast(folder, "tx testcard /dev/null --callsign N0CALL --bandwidth 500k")) {
            tx.awaitUntil("starting ffmpeg", () -> children(tx, "ffmpeg").size() == 1);
            List<ProcessHandle> children = children(tx, "ffmpeg");
            tx.process().toHandle().destroyForcibly();
            assertEnded(children);
        }
    }

    private static List<ProcessHandle> children(Program program, String name) {
        return program.process()
                .descendants()
                .filter(child -> child.info().command().orElse("").endsWith(name))
                .toList();
    }

    /** One that nobody has collected yet counts as alive, but has no command any more. */
    private static void assertEnded(List<ProcessHandle> processes) throws InterruptedException {
        for (int n = 0;
                n < 600
                        && processes.stream()
                                .anyMatch(each -> each.info().command().isPresent());
                n++) {
            Thread.sleep(100);
        }
        assertThat(processes).allMatch(each -> each.info().command().isEmpty());
    }
}
