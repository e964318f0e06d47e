package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole processes on pipes, UDP and signals. */
class LiveStreamsIT {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final byte[] PACKETS = NumberedPackets.make(700);

    /** Slow enough for a loaded machine to keep up. */
    private static final String NARROW = " --bandwidth 500k";

    @TempDir
    Path folder;

    private Program shell(String script) throws IOException {
        Files.write(folder.resolve("in.ts"), PACKETS);
        return Program.start(folder, List.of("bash", "-c", script), Map.of("NUCAST", Program.LAUNCHER.toString()));
    }

    @Test
    void pipesCarryBothPayloadAndSamples() throws Exception {
        try (Program chain = shell(
                "set -o pipefail; cat in.ts | \"$NUCAST\" tx - - --format cs16 | \"$NUCAST\" rx - - --format cs16 > out.ts")) {
            chain.finish();
        }

        assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(PACKETS);
    }

    @Test
    void aClosedPipeEndsTheRunWithAMessage() throws Exception {
        try (Program chain = shell("set -o pipefail; \"$NUCAST\" tx in.ts - | head -c 1000 > /dev/null")) {
            assertThat(chain.await()).isEqualTo(1);
            assertThat(chain.errors()).contains("cannot write standard output: the pipe was closed");
        }
    }

    @Test
    void datagramsGoInUnalignedAndComeOutInSevensWithNullsBetween() throws Exception {
        int port = Outside.freeUdpPort();
        try (DatagramSocket player = new DatagramSocket(0, LOOPBACK);
                Program link = Program.nucast(
                        folder,
                        "loopback udp://127.0.0.1:" + port + " udp://127.0.0.1:" + player.getLocalPort() + NARROW)) {
            player.setReceiveBufferSize(1 << 21);
            player.setSoTimeout(120_000);
            link.awaitUdpPort(port);
            for (int at = 0; at < PACKETS.length; at += 1472) {
                player.send(new DatagramPacket(PACKETS, at, Math.min(1472, PACKETS.length - at), LOOPBACK, port));
                LockSupport.parkNanos(1_000_000);
            }
            ByteArrayOutputStream received = new ByteArrayOutputStream();
            while (received.size() < 2 * PACKETS.length) {
                DatagramPacket datagram = new DatagramPacket(new byte[2000], 2000);
                player.receive(datagram);
                assertThat(datagram.getLength()).isEqualTo(1316);
                received.write(datagram.getData(), 0, 1316);
            }

            assertThat(NumberedPackets.withoutNulls(received.toByteArray())).isEqualTo(PACKETS);
            assertThat(link.terminate().finish().errors()).contains("700 sent, 700 intact, 0 lost", "latency");
        }
    }

    @Test
    void aLoopedVideoPlaysOnAndASignalLeavesAWholeRecording() throws Exception {
        Outside.assumeProgram("ffmpeg");
        String source = "-v error -f lavfi -i testsrc2=s=160x90:r=25 -f lavfi -i sine -t 0.6 -b:a 64k clip.ts";
        try (Program ffmpeg = Program.start(folder, "ffmpeg", source)) {
            ffmpeg.finish();
        }
        Path recording = folder.resolve("x.wav");
        try (Program tx = Program.nucast(folder, "tx clip.ts x.wav --loop" + NARROW)) {
            tx.awaitUntil("two seconds of signal", () -> recording.toFile().length() > 2 * 4 * 571_429);
            tx.terminate().finish();
        }
        int dataSize = Integer.reverseBytes(
                ByteBuffer.wrap(Files.readAllBytes(recording)).getInt(76));
        InProcess.result(folder, "rx x.wav out.ts" + NARROW);

        assertThat(dataSize).isEqualTo(Files.size(recording) - 80);
        try (Program probe = Program.start(
                folder,
                "ffprobe",
                "-v debug -select_streams v -show_entries packet=pts_time -of default=nk=1:nw=1 out.ts")) {
            List<Double> times =
                    probe.finish().output().lines().map(Double::valueOf).toList();
            assertThat(times).hasSizeGreaterThan(40).isSorted().doesNotHaveDuplicates();
            assertThat(times.getLast() - times.getFirst()).isCloseTo(dataSize / 4.0 / 571_429, within(0.7));
            assertThat(probe.errors()).doesNotContain("Continuity check failed");
        }
    }

    @Test
    void multicastFromFfmpegArrivesInsideANamespace() throws Exception {
        Outside.assumeProgram("ffmpeg");
        Outside.assumeProgram("ip");
        try (Program trial = shell("unshare -rn true")) {
            assumeTrue(trial.await() == 0, "needs network namespaces");
        }
        Files.writeString(folder.resolve("inside.sh"), """
                set -e
                ip link set lo up multicast on
                ip route add 224.0.0.0/4 dev lo src 127.0.0.1
                joined() { until ip maddr show dev lo | grep -q "$1"; do sleep 0.1; done; }
                "$NUCAST" tx udp://@239.1.1.2:5000 second.cf32 --idle 3 & second=$!
                "$NUCAST" loopback rtp://239.1.1.1:5000 'udp://239.1.1.2:5000?ttl=0&interface=lo' --idle 1 --bandwidth 500k &
                joined 239.1.1.1; joined 239.1.1.2
                ffmpeg -v error -re -f lavfi -i testsrc2=s=160x90:r=25 -t 1 -f rtp_mpegts 'rtp://239.1.1.1:5000?ttl=0'
                wait $!; wait $second
                """);
        try (Program inside = shell("unshare -rn bash inside.sh")) {
            inside.finish();
        }
        InProcess.result(folder, "rx second.cf32 out.ts");

        try (Program probe = Program.start(
                folder, "ffprobe", "-v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 out.ts")) {
            // ffmpeg's RTP muxer keeps its last, unfilled datagram to itself.
            assertThat(probe.finish().output()).containsPattern("^2[3-5]\\b");
        }
    }

    @Test
    void aTerminalGetsAStatusLine() throws Exception {
        Outside.assumeProgram("script");
        try (Program terminal = shell("exec script -qfec 'exec \"$NUCAST\" loopback --loop" + NARROW + "' /dev/null")) {
            terminal.awaitUntil(
                    "a status line", () -> terminal.output().matches("(?s).*\r\u001B\\[K.*MER .*packets.*"));
        }
    }
}
