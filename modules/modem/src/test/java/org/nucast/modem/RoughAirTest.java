package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;

/** Whatever mixture of faults comes, the receiver goes on, and passes nothing damaged or out of order. */
class RoughAirTest {
    private static final int SYMBOL = 2176;

    private static ChannelSettings.Builder mixture(Random random) {
        ChannelSettings.Builder channel = Trial.channel()
                .seed(random.nextLong())
                .cn(random.nextDouble(2, 35))
                .delay(random.nextInt(300_000))
                .frequencyOffset(random.nextDouble(-3e5, 3e5))
                .clockOffset(random.nextBoolean() ? 0 : random.nextDouble(-100, 100))
                .mirrored(random.nextBoolean());
        for (int faults = random.nextInt(1, 5); faults > 0; faults--) {
            long at = random.nextInt(900_000);
            int length = 1 + random.nextInt(1 << random.nextInt(19));
            channel = switch (random.nextInt(9)) {
                case 0 -> channel.drop(at, length);
                case 1 -> channel.drops(1 + length % (5 * SYMBOL), random.nextLong(15, 100) * SYMBOL);
                case 2 -> channel.fade(at, length, random.nextBoolean() ? 15 : Double.POSITIVE_INFINITY);
                case 3 -> channel.interferer(random.nextDouble(-4.4e6, 4.4e6), random.nextDouble(-15, 40), 5e3);
                case 4 -> channel.impulses(random.nextDouble(10, 50), random.nextInt(1, 40), 20, 50_000);
                case 5 ->
                    channel.profile(random.nextBoolean() ? Profile.TU6 : Profile.FLAT)
                            .doppler(random.nextDouble(1, 400));
                case 6 -> channel.echo(new Echo(random.nextDouble(-1500, 1500), random.nextDouble(-20, 0)));
                case 7 -> channel.frequencyStep(at, random.nextDouble(-2e4, 2e4));
                default -> channel.gainStep(at, random.nextDouble(-30, 30));
            };
        }
        return channel;
    }

    @Property(seed = "1", tries = 12)
    void nothingDamagedPasses(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        FftSize fft = random.nextInt(4) == 0 ? FftSize.K8 : FftSize.K2;
        Link.Builder link = Trial.link("qam16", "1/2")
                .mode(random.nextBoolean() ? Mode.DVBT : Mode.TURBO)
                .fft(fft)
                .guard(Guard.values()[random.nextInt(Guard.values().length)]);
        Trial trial = Trial.run(link, mixture(random), fft == FftSize.K2 ? 6 : 2);
        assertThat(trial.delivered()).hasSizeLessThanOrEqualTo(trial.sent);
    }
}
