package org.nucast.lab.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Demapping;
import org.nucast.constellation.Detection;
import org.nucast.constellation.huffman.Correction;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sim.AirPath;
import org.nucast.lab.sim.QamBaseline;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;

/** The expected keys are those that version 0.1.0 saved. A change here orphans what users have saved. */
class JobKeyTest {
    private static final PointTable POINTS = new PointTable(
            "own",
            List.of(new PointTable.Row("0", 1, -0.5, 0.75), new PointTable.Row("1", -1e-4, 0, 0.25)),
            List.of(1, 0));
    private static final CodedLink LINK =
            new CodedLink(Mode.TURBO, POINTS, true, false, CodeRate.R2_3, 576, Demapping.MAX_LOG, 8);
    private static final Scheme.Messages MESSAGES = new Scheme.Messages(POINTS, 1500, 0.5);
    private static final Scheme.Uncoded UNCODED = new Scheme.Uncoded(POINTS, Detection.MAP);
    private static final Scheme.Shaped SHAPED = new Scheme.Shaped(MESSAGES, Correction.GRAND, 99);
    private static final AirPath AIR = new AirPath(
            FftSize.K8,
            Guard.G1_4,
            ChannelSettings.builder(8e6)
                    .profile(Profile.TWO_PATH)
                    .echo(new Echo(12, -3, 45, 1.5))
                    .interferer(1e5, -20)
                    .gainStep(100, 0)
                    .fade(200, 50, 20)
                    .drop(300, 7)
                    .drop(900, 8)
                    .build(),
            12);
    private static final List<Scheme> SCHEMES = List.of(
            new Scheme.Coded(LINK),
            new Scheme.WholeModem(LINK, AIR),
            UNCODED,
            new Scheme.Tandem(0.9, 800),
            SHAPED,
            new Scheme.UncodedModem(UNCODED, AIR),
            new Scheme.ShapedModem(SHAPED, AIR),
            new Scheme.ShapedBaseline(MESSAGES, QamBaseline.LDPC_EQUAL_RATE));

    private static Job job(Scheme scheme) {
        return new Job(new Scenario(scheme, Double.POSITIVE_INFINITY), 10.25, 7);
    }

    @Test
    void everySchemeKeepsItsKey() {
        assertThat(SCHEMES)
                .extracting(scheme -> JobKey.digest(job(scheme)))
                .containsExactly(
                        "31d3ac6f-2787-37b4-a02b-557299f3f0f3",
                        "d3cf17f7-f8fb-3766-84a2-9c9af56f91f7",
                        "476c35ba-78e4-3537-804a-c0c48ec6ec50",
                        "b266c47d-226a-3a8e-8a92-275d75b9c6ee",
                        "78ba28ed-aff6-3fd8-a95f-e561b2f5d3e3",
                        "96a9813f-5ae7-3137-86b8-4cd5a41ed667",
                        "d2642303-3c77-31b2-bf95-9c0bea93f306",
                        "cdc21f5b-4e52-3686-b49f-fc672c765743");
    }

    @Test
    void theTextSpellsOutEverySetting() {
        assertThat(JobKey.text(job(new Scheme.WholeModem(LINK, AIR))))
                .isEqualTo(
                        "Job[scenario=Scenario[scheme=WholeModem[link=CodedLink[mode=turbo, points=PointTable[name=own, "
                                + "rows=[Row[label=0, i=1.0, q=-0.5, probability=0.75], Row[label=1, i=-1.0E-4, q=0.0, "
                                + "probability=0.25]], placement=[1, 0]], fromCatalogue=true, rotated=false, rate=2/3, "
                                + "blockBits=576, demapping=max-log, maxIterations=8], air=AirPath[fft=8k, guard=1/4, "
                                + "impairments=ChannelSettings[rate=8000000.0, occupied=6660156.25, seed=1, cn=Infinity, "
                                + "drift=0.0:1.0, cfo=0.0, ppm=0.0, delay=0.0, gain=0.0, mirrored=false, dc=0.0, imbalance=0.0:0.0, "
                                + "phaseNoise=0.0:0.0, profile=two-path, doppler=39.0625, echoes=[Echo[delay=12.0, levelDb=-3.0, "
                                + "phaseDegrees=45.0, shiftHz=1.5]], interferers=[Tone[frequencyHz=100000.0, levelDb=-20.0]], "
                                + "gainSteps=[Scaling[during=Interval[start=100, length=9223372036854775707], factor=1.0]], "
                                + "fades=[Scaling[during=Interval[start=200, length=50], factor=0.1]], drops=[Interval[start=300, "
                                + "length=7], Interval[start=900, length=8]]], frames=12]], riceFactorDb=Infinity], snrDb=10.25, "
                                + "seed=7]");
    }

    @Test
    void interferenceAndRecurringFaultsEachMakeAKeyOfTheirOwn() {
        Stream<UnaryOperator<ChannelSettings.Builder>> changes = Stream.of(
                channel -> channel,
                channel -> channel.interferer(1e5, 3),
                channel -> channel.interferer(1e5, 3, 5e3),
                channel -> channel.neighbour(7e6, 3),
                channel -> channel.impulses(30, 2, 50, 1000),
                channel -> channel.frequencyStep(10, 100),
                channel -> channel.gainRamp(6, 10, 100),
                channel -> channel.clip(0),
                channel -> channel.drops(10, 100),
                channel -> channel.drop(10, 100),
                channel -> channel.profile(Profile.FLAT));
        assertThat(changes.map(change ->
                                change.apply(AIR.impairments().toBuilder()).build())
                        .map(channel -> new AirPath(AIR.fft(), AIR.guard(), channel, AIR.frames()))
                        .map(air -> JobKey.digest(job(new Scheme.WholeModem(LINK, air)))))
                .doesNotHaveDuplicates();
    }

    @Test
    void antennasAndTheirUseAreSpelledOutAndSurviveTheWayToACluster() throws Exception {
        Link link = Link.builder().constellation("qpsk").mimo(Mimo.DIVERSITY).build();
        Antennas antennas = Antennas.of(2, 1).crossPolar(20, 0).withCorrelation(0.5);
        Job job = new Job(new Scenario(Scheme.coded(link, DecoderSettings.DEFAULT), 10, antennas), 3, 7);
        assertThat(JobKey.text(job))
                .endsWith("maxIterations=12, mimo=diversity]], riceFactorDb=10.0, antennas=Antennas[transmitting=2, "
                        + "receiving=1, paths=[1.0:0.0, 0.1:0.0], correlation=0.5]], snrDb=3.0, seed=7]");

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(job);
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(job);
    }

    @Test
    void noSchemeOfTheLibraryIsLeftOut() {
        assertThat(SCHEMES.stream().<Class<?>>map(Object::getClass))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Scheme.class.getDeclaredClasses())
                        .filter(Scheme.class::isAssignableFrom)
                        .toList());
    }

    @Test
    void settingsKeepTheirSpelling() {
        assertThat(Stream.of(
                                Mode.values(),
                                CodeRate.values(),
                                Demapping.values(),
                                Detection.values(),
                                Correction.values(),
                                QamBaseline.values(),
                                FftSize.values(),
                                Guard.values(),
                                Profile.values())
                        .flatMap(Arrays::stream)
                        .map(String::valueOf))
                .containsSubsequence("""
                        turbo dvbt uncoded shaped 1/3 2/5 1/2 2/3 3/4 4/5 5/6 7/8 table reduced exact max-log map ml
                        none grand full qam ldpc qam-equal-rate ldpc-equal-rate 2k 8k 1/32 1/16 1/8 1/4
                        gaussian f1 p1 two-path tu6 flat""".split("\\s", -1));
    }
}
