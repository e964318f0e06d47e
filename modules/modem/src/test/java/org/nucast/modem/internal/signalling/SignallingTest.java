package org.nucast.modem.internal.signalling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.io.IOException;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.Trial;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.ofdm.Modulator;

class SignallingTest {
    private static final Link DVBT = Trial.link("qam16", "3/4")
            .mode(Mode.DVBT)
            .fft(FftSize.K8)
            .guard(Guard.G1_8)
            .cellId(0xBEEF)
            .build();

    private static Tps tps(Link link, int frame) {
        return Modes.of(link).signal(link, frame, 0);
    }

    @Test
    void dvbtFieldsStandWhereTheStandardPutsThem() {
        assertThat(Long.toBinaryString(tps(DVBT, 1).bits()))
                .isEqualTo("1100101000010001 011111 01 01 000 010 000 10 01 11101111 000000".replace(" ", ""));
    }

    @Test
    void schemesAreComparedByAllTheirComponents() {
        assertThat(Scheme.plain(Mode.DVBT, "qpsk", CodeRate.R1_2).parts())
                .hasSameSizeAs(Scheme.class.getRecordComponents());
    }

    @Test
    void ourFieldsStandWhereTheManualPutsThem() {
        Link link = Trial.link("nuq256-2d", "4/5").blockBits(4800).rotated(true).build();
        assertThat(Long.toBinaryString(Modes.of(link).signal(link, 3, 60).bits()))
                .isEqualTo("1001000001001011 0001 00 11 001010 101 10 1 00101 000000000000".replace(" ", ""));
    }

    @ParameterizedTest
    @EnumSource(TpsField.class)
    void aFieldRefusesWhatDoesNotFit(TpsField field) {
        assertThat(new Tps(0).with(field, field.largest()).with(field, 1).get(field))
                .isOne();
        assertThatThrownBy(() -> new Tps(0).with(field, -1)).hasMessageContaining(field.name());
        assertThatThrownBy(() -> new Tps(0).with(field, field.largest() + 1)).hasMessageContaining(field.name());
    }

    @Test
    void everyNameAndRateHasItsNumber() {
        assertThat(AirNumbers.CONSTELLATIONS.values()).isEqualTo(Catalogue.names());
        assertThat(AirNumbers.RATES.values()).containsAll(Catalogue.rates());
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void onlyItsOwnModeRecognisesAWord(Mode mode) throws UnsupportedSignalException {
        Tps word = tps(Link.builder().mode(mode).build(), 0);
        assertThat(Mode.values())
                .filteredOn(other -> Modes.of(other).recognises(word))
                .containsExactly(mode);
        assertThat(Modes.parse(word, FftSize.K2).scheme().mode()).isEqualTo(mode);
    }

    @Test
    void theParityMakesAMultipleOfTheBchGenerator() {
        int remainder = 0;
        for (boolean bit : tps(DVBT, 2).encode()) {
            remainder = remainder << 1 | (bit ? 1 : 0);
            remainder ^=
                    (remainder >> 14) * (1 << 14 | 1 << 9 | 1 << 8 | 1 << 6 | 1 << 5 | 1 << 4 | 1 << 2 | 1 << 1 | 1);
        }
        assertThat(remainder).isZero();
    }

    @Property(seed = "1", tries = 200)
    void twoWrongBitsAreMended(@ForAll @IntRange(max = 66) int first, @ForAll @IntRange(max = 66) int second)
            throws UnsupportedSignalException {
        Link link = Trial.link("qam256", "4/5").blockBits(4800).rotated(true).build();
        int phase = 12 * (second % 17);
        Signalling sent =
                new Signalling(new Scheme(Mode.TURBO, "qam256", null, CodeRate.R4_5, 4800, true), first % 4, phase, 0);
        boolean[] bits = Modes.of(link).signal(link, first, phase).encode();
        bits[first] ^= true;
        bits[second] ^= true;
        assertThat(Modes.parse(Tps.decode(received(bits, n -> true), 0, true), link.fft()))
                .isEqualTo(sent);
    }

    private static TpsBits received(boolean[] word, Predicate<Integer> known) {
        TpsBits bits = new TpsBits(SYMBOLS_PER_FRAME);
        IntStream.range(0, word.length).filter(known::test).forEach(n -> bits.set(n + 1, word[n]));
        return bits;
    }

    @Property(seed = "2", tries = 60)
    void aRunOfUnknownBitsIsFilledIn(@ForAll @IntRange(max = 59) int first) {
        Tps word = tps(DVBT, first);
        assertThat(Tps.decode(received(word.encode(), n -> n < first || n >= first + 8), 0, false))
                .isEqualTo(word);
    }

    @Test
    void aChangeOfLinkIsBelievedOnlyOnGoodEvidence() {
        TpsForecast forecast = new TpsForecast(tps(Link.builder().build(), 0), 1);
        Tps same = tps(Link.builder().build(), 1);
        Tps changed = tps(Trial.link("qam16", "2/3").build(), 1);
        Predicate<Integer> gap = n -> n < 40 || n > 45;
        assertThat(forecast.read(received(same.encode(), gap), false)).isEqualTo(same);
        assertThat(forecast.read(received(changed.encode(), gap), false)).isNull();
        assertThat(forecast.read(received(changed.encode(), n -> n != 40), false))
                .isEqualTo(changed);
    }

    @Property(seed = "3", tries = 100)
    void aFramesWorthOfBitsTellsItsPlaceInTheSuperframe(@ForAll @IntRange(max = 67) int patternsLost) {
        int place = 20 + 4 * patternsLost;
        TpsBits run = new TpsBits(SYMBOLS_PER_FRAME + 20);
        for (int n = 0; n < run.length(); n++) {
            int symbol = (place + n) % SYMBOLS_PER_FRAME;
            run.set(
                    n,
                    symbol > 0 && tps(DVBT, 1 + (place + n) / SYMBOLS_PER_FRAME).encode()[symbol - 1]);
        }
        assertThat(new TpsForecast(tps(DVBT, 1), 0).place(run, 20, 20)).hasValue(place);
        assertThat(new TpsForecast(tps(Link.builder().build(), 1), 0).place(run, 20, 20))
                .isEmpty();
    }

    @Test
    void ourSyncWordIsHalfwayBetweenThoseOfDvbt() {
        assertThat(Integer.bitCount(tps(DVBT, 0).get(TpsField.SYNC)
                        ^ tps(Link.builder().build(), 0).get(TpsField.SYNC)))
                .isEqualTo(8);
    }

    private static ReceiverStatus receive(Function<Integer, Tps> signalling) throws IOException {
        Trial trial = new Trial();
        Modulator modulator = new Modulator(FftSize.K2, Guard.G1_16, Mimo.NONE, trial.receiver);
        Random random = new Random(1);
        for (int frame = 0; frame < 2; frame++) {
            modulator.startFrame(signalling.apply(frame));
            for (int n = 0; n < modulator.cells().capacity(); n++) {
                modulator.cells().i()[n] = random.nextBoolean() ? 1 : -1;
            }
            modulator.send(modulator.cells().capacity());
        }
        trial.receiver.close();
        assertThat(trial.output.size()).isZero();
        return trial.status();
    }

    @Test
    void aHierarchyOnQpskIsReserved() throws IOException {
        Link link = Trial.link("qpsk", "1/2").mode(Mode.DVBT).build();
        assertThat(receive(frame -> tps(link, frame).with(TpsField.DVBT_HIERARCHY, 2))
                        .diagnosis())
                .contains("a reserved constellation");
    }

    @Test
    void theFieldsOfVersion2StandWhereTheManualPutsThem() {
        Link turbo = Trial.link("qam16", "2/5").interleavedFrames(15).build();
        Link graded = turbo.toBuilder().mode(Mode.LDPC).bitsPerCell(3.69).build();
        Link fixed = Trial.link("qam16", "2/5").mode(Mode.LDPC).build();
        assertThat(Stream.of(turbo, graded, fixed)
                        .map(link -> Long.toBinaryString(
                                        Modes.of(link).signal(link, 3, 60).bits())
                                .substring(16)))
                .containsExactly(
                        "0010 00 11 000001 001 00 0 00101 00 00001111 00".replace(" ", ""),
                        "0010 11 11 01011100010 1 0111100 00001111 00".replace(" ", ""),
                        "0010 11 11 000001 010 00 0 0111100 00000000 00".replace(" ", ""));
    }

    @Test
    void aDepthFromTheAirThatWouldNotFitIsNamed() throws IOException {
        Link link = Link.builder().interleavedFrames(1).build();
        assertThat(receive(frame -> tps(link, frame).with(TpsField.INTERLEAVED_FRAMES, 255))
                        .diagnosis())
                .contains("255 frames", "memory");
    }

    @ParameterizedTest
    @CsvSource({"GRADE, 79", "GRADE, 1621", "ANTENNAS, 3"})
    void whatVersion2LeavesOpenNeedsANewerRelease(TpsField field, int value) {
        Tps word = tps(Link.builder().mode(Mode.LDPC).bitsPerCell(2).build(), 0).with(field, value);
        assertThatThrownBy(() -> Modes.parse(word, FftSize.K2)).hasMessageContaining("newer nucast");
    }

    @Test
    void aLaterWaveformVersionIsNamed() throws IOException {
        assertThat(receive(frame -> tps(Link.builder().build(), frame).with(TpsField.VERSION, 3))
                        .diagnosis())
                .contains("version 3", "newer nucast");
    }
}
