package org.nucast.io;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.internal.bytes.ByteSink;
import org.nucast.io.internal.bytes.Ending;
import org.nucast.io.internal.bytes.FileSource;
import org.nucast.io.internal.bytes.MemorySource;
import org.nucast.io.internal.bytes.PayloadOutput;
import org.nucast.io.internal.bytes.PipeSource;
import org.nucast.io.internal.samples.ChannelCount;
import org.nucast.io.internal.samples.EncodingCheck;
import org.nucast.io.internal.samples.PairedSink;
import org.nucast.io.internal.samples.RawSampleSink;
import org.nucast.io.internal.samples.RawSampleSource;
import org.nucast.io.internal.samples.Recording;
import org.nucast.io.internal.samples.SampleEncoding;
import org.nucast.io.internal.samples.SampleFormat;
import org.nucast.io.internal.samples.SampleFormat.Container;
import org.nucast.io.internal.sigmf.SigmfPair;
import org.nucast.io.internal.udp.PacketDatagrams;
import org.nucast.io.internal.udp.RtpReader;
import org.nucast.io.internal.udp.UdpAddress;
import org.nucast.io.internal.udp.UdpSink;
import org.nucast.io.internal.udp.UdpSource;
import org.nucast.io.internal.udp.Unwrapper;
import org.nucast.io.internal.wav.WavReader;
import org.nucast.io.zmq.ZmqEndpoint;

/**
 * Opens the inputs and outputs of one run by name: a path, {@code -}, {@code udp://HOST:PORT}, a ZeroMQ
 * address, or what a {@link SampleProvider} handles.
 *
 * <p>Open inputs first: an output is then refused if it is one of them, and an existing file
 * survives if a recording turns out to be damaged.
 */
public final class Endpoints {
    /** Fills an Ethernet frame, with whole instants of every encoding. */
    private static final int SAMPLE_DATAGRAM_BYTES = 1472;

    private static final int PAYLOAD_BACKLOG_BYTES = 1 << 22;
    private static final int SAMPLE_BACKLOG_BYTES = 1 << 24;

    private final List<SampleProvider> providers = new ArrayList<>(List.of(new ZeroMq()));
    private final Set<String> inputNames = new HashSet<>();
    private final List<SampleInput> recordings = new ArrayList<>();
    private final List<RawSampleSink> encoders = new ArrayList<>();
    private Consumer<String> warnings = message -> {};
    private @Nullable Duration idle;
    private volatile @Nullable String formatDoubt;
    private volatile boolean stopped;

    public Endpoints provider(SampleProvider provider) {
        providers.add(provider);
        return this;
    }

    public Endpoints warnings(Consumer<String> listener) {
        warnings = listener;
        return this;
    }

    /** Ends an input that has begun once it is silent for this long. */
    public Endpoints idle(Duration silence) {
        idle = silence;
        return this;
    }

    /** Makes every input end soon. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Samples that were saturated on their way into an integer format. */
    public long clipped() {
        long clipped = 0;
        for (RawSampleSink encoder : encoders) {
            clipped += encoder.clipped();
        }
        return clipped;
    }

    /** If the samples read so far look like another format than they were read in, the warning that said so. */
    public Optional<String> formatDoubt() {
        return Optional.ofNullable(formatDoubt);
    }

    /** Whether a name's extension settles the format of its samples. */
    public static boolean tellsFormat(String name) {
        return SampleFormat.isToldBy(name);
    }

    /** Opens bytes to send. A UDP port is bound on return, and RTP is unwrapped and put in order. */
    public PayloadInput openPayload(String name) throws IOException {
        ByteSource source = Names.isUdp(name)
                ? new UdpSource(UdpAddress.parse(name), PAYLOAD_BACKLOG_BYTES, new RtpReader())
                : openLocal(name);
        return new PayloadInput(Names.ofInput(name), source, ending());
    }

    /** Opens bytes to send that are already in memory. */
    public PayloadInput openPayload(String name, byte[] bytes) {
        return new PayloadInput(name, new MemorySource(ByteBuffer.wrap(bytes)), ending());
    }

    /** Takes bytes to send from a source that is already open. */
    public PayloadInput openPayload(String name, ByteSource source) {
        return new PayloadInput(name, source, ending());
    }

    /** Opens a place for received bytes. It passes each write on at once. */
    public OutputStream createPayload(String name) throws IOException {
        return new PayloadOutput(
                Names.isUdp(name)
                        ? new PacketDatagrams(UdpAddress.parse(name))
                        : createLocal(name).worthKeepingFrom(PayloadOutput::holdsContent));
    }

    public SampleInput openSource(String name) throws IOException {
        return openSource(name, null, false);
    }

    /**
     * Opens one channel of samples to read.
     *
     * @param format such as {@code cs16} or {@code wav}; if null, the extension decides
     * @param loop whether to repeat a file for ever
     */
    public SampleInput openSource(String name, @Nullable String format, boolean loop) throws IOException {
        return openSource(name, format, loop, 1);
    }

    /**
     * Opens samples to read, as {@link SampleInput} describes them.
     *
     * @param channels 1 or 2, and a recording with another number is refused; or 0 for as many as a recording says it
     *     has, and one where nothing says
     */
    public SampleInput openSource(String name, @Nullable String format, boolean loop, int channels) throws IOException {
        int assumed = ChannelCount.assumed(channels);
        if (Names.isLocal(name) && !name.equals(Names.STANDARD) && !Names.isStream(name)) {
            return openRecording(name, format, loop, channels);
        }
        if (loop) {
            throw new InvalidInputException("only a file can be looped, not " + Names.ofInput(name));
        }
        for (SampleProvider provider : providers) {
            if (provider.handles(name)) {
                SampleSource source = provider.openSource(name, assumed);
                StreamInfo info = new StreamInfo(source.sampleRate(), OptionalDouble.empty(), Map.of());
                return new SampleInput(name, source, assumed, info, OptionalLong.empty(), ending());
            }
        }
        return openStream(name, format, assumed);
    }

    private SampleInput openRecording(String name, @Nullable String format, boolean loop, int channels)
            throws IOException {
        Recording recording = RecordingFiles.read(Names.path(name), format, ChannelCount.assumed(channels), warnings);
        ChannelCount.require(name, recording.channels(), channels);
        inputNames.add(name);
        inputNames.add(recording.file().toString());
        if (SampleFormat.extension(name).equals("sigmf-data")) {
            inputNames.add(SigmfPair.of(recording.file()).meta().toString());
        }
        SampleSource source =
                decoded(name, new FileSource(recording.file(), recording.extents(), loop), recording.encoding());
        OptionalLong length = loop ? OptionalLong.empty() : OptionalLong.of(recording.samples());
        SampleInput input = new SampleInput(name, source, recording.channels(), recording.info(), length, ending());
        if (!loop) {
            recordings.add(input);
        }
        return input;
    }

    private SampleInput openStream(String name, @Nullable String stated, int channels) throws IOException {
        SampleFormat format = streamFormat(name, stated);
        String shown = Names.ofInput(name);
        if (format.container() == Container.WAV) {
            ChannelCount.require("the WAV in " + shown, 1, channels);
        }
        UdpAddress address = Names.isUdp(name) ? UdpAddress.parse(name) : null;
        ByteSource bytes = address != null
                ? new UdpSource(address, SAMPLE_BACKLOG_BYTES, address.rtp() ? Unwrapper.BARE_RTP : Unwrapper.NONE)
                : openLocal(name);
        SampleEncoding encoding = format.encoding();
        StreamInfo info = StreamInfo.UNKNOWN;
        if (format.container() == Container.WAV) {
            WavReader.Header header = WavReader.header(shown, new PayloadInput(shown, bytes, ending()));
            encoding = header.encoding().unlessStated(stated, shown, warnings);
            info = header.info();
        }
        SampleSource source = decoded(shown, bytes, encoding);
        return new SampleInput(shown, source, channels, info, OptionalLong.empty(), ending());
    }

    private SampleSource decoded(String name, ByteSource bytes, SampleEncoding encoding) {
        Consumer<String> doubt = message -> {
            formatDoubt = message;
            warnings.accept(message);
        };
        boolean couldBeAnother = SampleEncoding.named(encoding.datatype()).isPresent();
        return new RawSampleSource(couldBeAnother ? new EncodingCheck(name, bytes, encoding, doubt) : bytes, encoding);
    }

    private static SampleFormat streamFormat(String name, @Nullable String stated) {
        SampleFormat format = SampleFormat.of(name, stated, false);
        boolean possible =
                format.container() == Container.RAW || (format.container() == Container.WAV && !Names.isUdp(name));
        if (!possible) {
            throw new InvalidInputException("that format needs a regular file, which " + name + " is not");
        }
        return format;
    }

    public SampleSink openSink(String name, double sampleRate) throws IOException {
        return openSink(name, null, StreamInfo.at(sampleRate));
    }

    /** Opens a place for samples. {@code info} must have their rate, which WAV and SigMF record. */
    public SampleSink openSink(String name, @Nullable String format, StreamInfo info) throws IOException {
        return openSink(name, format, info, 1);
    }

    /**
     * The same for one channel or two. The samples of two alternate, channel 0 first, and are counted singly; the rate
     * is that of one channel.
     */
    public SampleSink openSink(String name, @Nullable String format, StreamInfo info, int channels) throws IOException {
        SampleSink sink = createSink(name, format, info, ChannelCount.assumed(channels));
        return channels > 1 ? new PairedSink(sink) : sink;
    }

    private SampleSink createSink(String name, @Nullable String format, StreamInfo info, int channels)
            throws IOException {
        double sampleRate = info.sampleRate().orElseThrow();
        for (SampleProvider provider : providers) {
            if (provider.handles(name)) {
                return provider.openSink(name, sampleRate, channels);
            }
        }
        if (Names.isUdp(name)) {
            SampleEncoding encoding = streamFormat(name, format).encoding();
            ByteSink datagrams = new UdpSink(UdpAddress.parse(name), SAMPLE_DATAGRAM_BYTES);
            return new RealTimeSink(counted(new RawSampleSink(datagrams, encoding)), channels * sampleRate);
        }
        boolean isFile = !name.equals(Names.STANDARD) && !Names.isStream(name);
        SampleFormat chosen = isFile ? SampleFormat.of(name, format, true) : streamFormat(name, format);
        return counted(RecordingFiles.create(name, chosen, channels, info, this::createLocal));
    }

    private SampleSink counted(RawSampleSink encoder) {
        encoders.add(encoder);
        return encoder;
    }

    private ByteSource openLocal(String name) throws IOException {
        inputNames.add(name);
        if (name.equals(Names.STANDARD)) {
            return new PipeSource("standard input", () -> new FileInputStream(FileDescriptor.in).getChannel());
        }
        Path path = Names.path(name);
        RecordingFiles.requireExists(path);
        return Files.isRegularFile(path) ? FileSource.whole(path) : new PipeSource(name, () -> FileChannel.open(path));
    }

    private OutputFile createLocal(String name) throws IOException {
        for (String input : inputNames) {
            Names.requireDistinct(input, name);
        }
        if (name.equals(Names.STANDARD)) {
            return OutputFile.standardOutput();
        }
        // A recording can still be refused at its last sample.
        BooleanSupplier accepted = () -> recordings.stream().noneMatch(SampleInput::hasFailed);
        return OutputFile.open(Names.path(name), recordings.isEmpty() ? null : accepted);
    }

    private Ending ending() {
        return new Ending(this::isStopped, idle);
    }

    private final class ZeroMq implements SampleProvider {
        @Override
        public boolean handles(String name) {
            return ZmqEndpoint.matches(name);
        }

        @Override
        public SampleSource openSource(String name) throws IOException {
            return openSource(name, 1);
        }

        @Override
        public SampleSource openSource(String name, int channels) throws IOException {
            return ZmqEndpoint.parse(name).channels(channels).openSource();
        }

        @Override
        public SampleSink openSink(String name, double sampleRate) throws IOException {
            return openSink(name, sampleRate, 1);
        }

        @Override
        public SampleSink openSink(String name, double sampleRate, int channels) throws IOException {
            return ZmqEndpoint.parse(name).channels(channels).openSink(sampleRate, Endpoints.this::isStopped);
        }
    }
}
