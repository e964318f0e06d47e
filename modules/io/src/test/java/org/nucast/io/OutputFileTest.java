package org.nucast.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

class OutputFileTest {
    @TempDir
    Path folder;

    private static void copy(Path from, Path to) throws IOException {
        Endpoints endpoints = new Endpoints();
        float[] iq = new float[2000];
        try (SampleSource source = endpoints.openSource(from.toString());
                SampleSink sink = endpoints.openSink(to.toString(), 1e6)) {
            for (int count; (count = source.read(iq, 0, 1000)) >= 0; ) {
                sink.write(iq, 0, count);
            }
        }
    }

    @Test
    void anExistingFileSurvivesARecordingThatIsRefusedAtItsEnd() throws IOException {
        float[] iq = new float[400_000];
        iq[iq.length - 1] = Float.NaN;
        Path input = Samples.write(folder.resolve("in.cf32"), null, iq);
        Path output = Files.writeString(folder.resolve("out.cf32"), "precious");

        assertThatThrownBy(() -> copy(input, output)).isInstanceOf(InvalidInputException.class);
        assertThat(output).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.cf32", "out.cf32");
    }

    @Test
    void aLinkStaysALinkWhenItsTargetIsReplaced() throws IOException {
        Path input = Samples.write(folder.resolve("in.cf32"), null, Samples.few());
        Path target = Files.writeString(folder.resolve("target"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("out.cf32"), target);
        copy(input, link);

        assertThat(link).isSymbolicLink();
        assertThat(target).hasSameBinaryContentAs(input);
    }

    @Test
    void nothingWrittenMeansNothingTouched() throws IOException {
        Path output = Files.writeString(folder.resolve("out.ts"), "precious");
        new Endpoints().createPayload(output.toString()).close();

        assertThat(output).hasContent("precious");
    }

    @Test
    void refusesToWriteOverAnInputUnderAnyName() throws IOException {
        Path input = Samples.write(folder.resolve("in.sigmf-meta"), null, Samples.few());
        Path link = Files.createLink(folder.resolve("link.cf32"), folder.resolve("in.sigmf-data"));

        assertThatThrownBy(() -> copy(input, link)).hasMessageContaining("is the same file as the input");
        assertThatThrownBy(() -> copy(link, input)).hasMessageContaining("is the same file as the input");
        assertThat(Samples.read(input)).containsExactly(Samples.few());
    }

    @Test
    void refusesAFolderAndAMissingFolderAtOnce() {
        assertThatThrownBy(() -> OutputFile.requireWritable(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> OutputFile.requireWritable(folder.resolve("no/x")))
                .hasMessageContaining("there is no folder");
    }

    @Test
    void aFullDiskIsNamed() throws IOException {
        assumeTrue(Files.isWritable(Path.of("/dev/full")), "needs /dev/full");
        Path link = Files.createSymbolicLink(folder.resolve("out.cf32"), Path.of("/dev/full"));

        assertThatThrownBy(() -> Samples.write(link, null, Samples.few()))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("cannot write", "out.cf32", "disk is full");
    }

    @Test
    void wavPassesThroughAFifo() throws Exception {
        Path fifo = folder.resolve("stream.wav");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        FutureTask<float[]> reading = new FutureTask<>(() -> Samples.read(fifo));
        Thread.ofPlatform().daemon().start(reading);
        Samples.write(fifo, null, Samples.few());

        assertThat(reading.get(60, TimeUnit.SECONDS)).containsExactly(Samples.few());
    }
}
