package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BindingTest {
    private static final Duration PATIENT = Duration.ofSeconds(20);

    private Simulator simulator;
    private Soapy soapy;

    @BeforeEach
    void load(@TempDir Path folder) throws Exception {
        simulator = new Simulator(folder);
        soapy = Soapy.load();
    }

    @Test
    void enumeratesAndOpensWhatItFound() throws Exception {
        assertThat(soapy.abiVersion()).startsWith("0.8");
        assertThat(soapy.searchPaths()).contains(System.getenv("SOAPY_SDR_PLUGIN_PATH"));
        assertThat(soapy.enumerate("driver=absent")).isEmpty();
        List<Map<String, String>> found = soapy.enumerate("driver=sim");
        assertThat(found)
                .extracting(radio -> radio.get("model"))
                .containsExactly(
                        "generic", "b200", "b210", "lime", "lime-mini", "lime-ng", "hackrf", "pluto", "rtlsdr");
        try (Device device = soapy.open(found.get(1))) {
            assertThat(device.driverKey()).isEqualTo("b200");
            assertThat(device.hardwareInfo()).containsEntry("simulated", "true");
        }
    }

    @Test
    void readsBackWhatWasSet() throws Exception {
        try (Device device = soapy.open(simulator.exact("model=lime,rate_step=1e6"))) {
            RadioChannel channel = device.channel(Direction.RX, 0);
            channel.setSampleRate(4.6e6);
            channel.setFrequency(1.28e9, 0);
            channel.setFrequency("BB", -2.5e6);
            channel.setBandwidth(6e6);
            channel.setAntenna("LNAW");
            channel.setGain(8);
            channel.setGain("TIA", 9);
            channel.setDcOffset(new Correction(0.25, -0.5));
            channel.setIqBalance(new Correction(0.125, 0.75));
            device.setClockSource("external");
            device.writeSetting("LED", "on");

            assertThat(channel.sampleRate()).isEqualTo(5e6);
            assertThat(channel.frequency()).isEqualTo(1.28e9);
            assertThat(channel.frequency("BB")).isEqualTo(-2.5e6);
            assertThat(channel.frequencyRanges("BB")).containsExactly(new Range(-40e6, 40e6, 0));
            assertThat(channel.bandwidth()).isEqualTo(6e6);
            assertThat(channel.antenna()).isEqualTo("LNAW");
            assertThat(channel.gain("TIA")).isEqualTo(9);
            assertThat(channel.gain()).isEqualTo(17);
            assertThat(channel.dcOffset()).isEqualTo(new Correction(0.25, -0.5));
            assertThat(channel.iqBalance()).isEqualTo(new Correction(0.125, 0.75));
            assertThat(device.clockSource()).isEqualTo("external");
            assertThat(device.readSetting("LED")).isEqualTo("on");
        }
    }

    @Test
    void describesCapabilities() throws Exception {
        try (Device device = soapy.open(simulator.exact("model=b200"))) {
            RadioChannel channel = device.channel(Direction.TX, 0);
            assertThat(channel.gainRange()).isEqualTo(new Range(0, 89.75, 0.25));
            assertThat(channel.bandwidthRanges()).containsExactly(new Range(0.2e6, 56e6, 0));
            assertThat(channel.antennas()).containsExactly("TX/RX");
            assertThat(channel.isFullDuplex()).isTrue();
            assertThat(channel.hasAutomaticGain()).isFalse();
            assertThat(channel.hasDcOffset() && channel.hasIqBalance()).isTrue();
            assertThat(channel.hasAutomaticIqBalance()).isFalse();
            assertThat(device.channel(Direction.RX, 0).isIqBalanceAutomatic()).isTrue();
            assertThat(channel.settings()).isEmpty();
            assertThat(device.hasHardwareTime()).isTrue();
            assertThat(device.hardwareTimeNs()).isPositive();
            assertThat(device.settings())
                    .containsExactly(new SettingInfo(
                            "LED", "off", "A setting that does nothing", "", new Range(0, 0, 0), List.of("off", "on")));
        }
    }

    @Test
    void passesOnADriversExceptionFromSettersAndGetters() throws Exception {
        assertThatThrownBy(() -> soapy.open("driver=absent")).hasMessageContaining("no match");
        try (Device device = soapy.open(simulator.exact(""))) {
            RadioChannel channel = device.channel(Direction.RX, 0);
            assertThatThrownBy(() -> channel.setAntenna("C")).hasMessage("setAntenna failed: no antenna C");
            assertThatThrownBy(() -> channel.gainRange("X")).hasMessageContaining("no gain element X");
            assertThatThrownBy(() -> device.readSetting("X")).isInstanceOf(SoapyException.class);
            assertThatThrownBy(() -> device.channel(Direction.RX, 1)).hasMessageContaining("the radio has 1");
            assertThat(channel.antenna()).isEqualTo("A");
        }
    }

    @Test
    void streamsShortsWithTimeStampsAndStatus() throws Exception {
        try (Device device = soapy.open(simulator.exact("loss=60"))) {
            RadioStream tx = device.channel(Direction.TX, 0).openStream(SampleFormat.CS16, Map.of());
            RadioStream rx = device.channel(Direction.RX, 0).openStream(SampleFormat.CS16, Map.of("any", "thing"));
            assertThat(tx.transferSize()).isEqualTo(4096);
            tx.activate();
            rx.activate();
            assertThat(tx.readStatus(Duration.ZERO)).isEqualTo(RadioStream.TIMEOUT);
            assertThat(tx.write(new float[] {9, 9, 0.5f, -0.25f, 3, -3}, 1, 2, RadioStream.END_BURST, 0, PATIENT))
                    .isEqualTo(2);
            assertThat(tx.readStatus(PATIENT)).isZero();
            assertThat(tx.flags()).isEqualTo(RadioStream.END_BURST);
            tx.close();

            float[] iq = new float[64];
            assertThat(rx.read(iq, 0, 32, PATIENT)).isEqualTo(32);
            assertThat(rx.read(iq, 1, 2, PATIENT)).isEqualTo(2);
            assertThat(iq).startsWith(0, 0, 0.5f, -0.25f, 1, -1);
            assertThat(rx.flags()).isEqualTo(RadioStream.HAS_TIME);
            assertThat(rx.timeNs()).isEqualTo(32_000);
        }
        assertThat(simulator.journal()).endsWith("rx deactivate", "rx close", "release");
    }

    @Test
    void sharesAReopenedRadioAndRefusesUseAfterClosing() throws Exception {
        Device first = soapy.open(simulator.exact(""));
        RadioChannel channel = first.channel(Direction.RX, 0);
        RadioStream stream = channel.openStream(SampleFormat.CF32, Map.of());
        try (Device second = soapy.open(simulator.exact(""))) {
            assertThat(second.isShared()).isTrue();
            first.close();
            first.close();
            assertThat(second.isShared()).isFalse();
            assertThat(simulator.journal()).doesNotContain("release");
            assertThatThrownBy(channel::gain).hasMessage("the device is closed");
            assertThatThrownBy(() -> stream.read(new float[2], 0, 1, PATIENT)).hasMessage("the stream is closed");
        }
        assertThat(simulator.journal()).containsOnlyOnce("open", "release");
    }

    @Test
    void refusesVirtualThreads() {
        try (var executor = Executors.newVirtualThreadPerTaskExecutor()) {
            assertThatThrownBy(() ->
                            executor.submit(() -> soapy.enumerate("driver=sim")).get())
                    .hasMessageContaining("platform thread");
        }
    }

    @Test
    void routesTheLogOfADriversOwnThreadToSlf4j() throws Exception {
        PrintStream original = System.err;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        try (Device device = soapy.open(simulator.exact(""))) {
            System.setErr(new PrintStream(captured, true, StandardCharsets.UTF_8));
            device.writeSetting("LED", "{} 100%s");
        } finally {
            System.setErr(original);
        }
        assertThat(captured.toString(StandardCharsets.UTF_8)).contains("INFO SoapySDR - LED is {} 100%s");
    }

    @Test
    void saysWhatToInstall() {
        assertThatThrownBy(() -> Library.find(List.of("libNoSuchRadio.so")))
                .hasMessageContaining("not found")
                .hasMessageContaining("apt install libsoapysdr0.8");
        assertThatThrownBy(() -> Library.find(List.of("libm.so.6")))
                .hasMessageContaining("is not the SoapySDR library");
    }

    /** The JIT allocates too, but in bursts, so the quietest round shows what the calls themselves keep. */
    @Test
    void leaksNoNativeMemory() throws Throwable {
        int calls = 40;
        long leastGrowth = Long.MAX_VALUE;
        for (int round = 0; round < 60 && leastGrowth >= 16L * calls; round++) {
            long before = bytesInUse();
            for (int n = 0; n < calls; n++) {
                askEverything();
            }
            long growth = bytesInUse() - before;
            leastGrowth = Math.min(leastGrowth, Math.abs(growth));
        }
        // One forgotten free would cost at least malloc's smallest chunk, 32 bytes, a call.
        assertThat(leastGrowth).isLessThan(16L * calls);
    }

    private void askEverything() throws SoapyException {
        soapy.searchPaths();
        soapy.enumerate("driver=sim,model=lime");
        try (Device device = soapy.open(simulator.exact("journal=,model=lime"))) {
            RadioChannel channel = device.channel(Direction.RX, 0);
            device.hardwareKey();
            device.hardwareInfo();
            device.settings();
            channel.antennas();
            channel.frequencyRanges();
            channel.setFrequency(1e9, 1e6);
            channel.openStream(SampleFormat.CS16, Map.of("key", "value"));
        }
    }

    private static long bytesInUse() throws Throwable {
        Linker linker = Linker.nativeLinker();
        var mallinfo = linker.defaultLookup().find("mallinfo2");
        assumeTrue(mallinfo.isPresent(), "needs glibc");
        var fields = MemoryLayout.structLayout(MemoryLayout.sequenceLayout(10, JAVA_LONG));
        try (Arena arena = Arena.ofConfined()) {
            var info = (MemorySegment) linker.downcallHandle(mallinfo.get(), FunctionDescriptor.of(fields))
                    .invoke((SegmentAllocator) arena);
            long mapped = info.getAtIndex(JAVA_LONG, 4);
            long allocated = info.getAtIndex(JAVA_LONG, 7);
            return mapped + allocated;
        }
    }
}
