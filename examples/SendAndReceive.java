// java --add-modules jdk.incubator.vector -cp 'lib/*' SendAndReceive.java in.ts out.ts
import org.nucast.dsp.channel.*;
import org.nucast.modem.*;

void main(String[] args) throws IOException {
    Link link = Link.builder().constellation("nuq256-2d").build();
    ChannelSettings noisy = ChannelSettings.builder(Link.sampleRate(4e6)).cn(16).frequencyOffset(5e3).build();
    Receiver receiver = Receiver.builder().build(Files.newOutputStream(Path.of(args[1])));
    try (Transmitter transmitter = new Transmitter(link, new Channel(noisy, receiver))) {
        Files.copy(Path.of(args[0]), transmitter);
    }
    IO.println(receiver.status().diagnosis());
}
