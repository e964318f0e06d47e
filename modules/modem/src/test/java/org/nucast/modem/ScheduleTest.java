package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.dsp.InvalidInputException;

class ScheduleTest {
    private static final Link FIRST =
            Link.builder().constellation("qam16").guard(Guard.G1_8).build();

    @TempDir
    Path folder;

    private Schedule read(String text) throws IOException {
        return Schedule.read(Files.writeString(folder.resolve("plan.csv"), text), FIRST);
    }

    private static String at(Schedule schedule, long frame) {
        return schedule.linkFor(frame).constellation() + " "
                + schedule.linkFor(frame).rate();
    }

    @Test
    void theLimitOfRowsHoldsWhereTheFirstIsFrameZero() throws IOException {
        String rows = IntStream.range(0, Schedule.MAX_ROWS)
                .mapToObj(frame -> frame + ",64QAM,0.5\n")
                .collect(Collectors.joining());

        assertThat(at(read(rows), 9999)).isEqualTo("qam64 1/2");
        assertThatThrownBy(() -> read(rows + "10000,qpsk,1/2")).hasMessageContaining("at most 10000 rows");
    }

    @Test
    void opensTheFixtureOfVersionOne() throws IOException {
        Schedule schedule = Schedule.read(Path.of("src/test/resources/schedule-1.csv"), FIRST);

        assertThat(IntStream.of(0, 3, 4, 7, 8, 12, 1_000_000).mapToObj(frame -> at(schedule, frame)))
                .containsExactly(
                        "qam16 1/2", "qam16 1/2", "qpsk 1/3", "qpsk 1/3", "qpsk 3/4", "qam256 3/4", "qam256 3/4");
        assertThat(schedule.linkFor(12).guard()).isEqualTo(Guard.G1_8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5.0 qam64 2/3",
                "\uFEFF5,QAM64,2/3,,\r\n,,\r\n",
                "My plan;;\n\nRate;Frame;Constellation\n\"2/3\";5;qam64 # at last\n",
                "frame\tconstellation\trate\r5\tqam64\t2/3"
            })
    void readsRowsAsPeopleSaveThem(String text) throws IOException {
        assertThat(at(read(text), 5)).isEqualTo("qam64 2/3");
    }

    @Test
    void findsAConstellationFileBesideItself() throws IOException {
        ConstellationCsv.write(Constellation.qam(64), folder.resolve("mine.csv"), List.of());

        assertThat(read("0,mine.csv,1/2").linkFor(0).constellation().size()).isEqualTo(64);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "5,qpsk~5,qam16 | line 2: frame 5 must come after frame 5",
                "1,qpsk,02-Jan | line 1: '02-Jan' is no code rate",
                "1.5,qpsk | whole frame number",
                "1,qam5 | 'qam5' is no constellation",
                "1,qpsk,7/8 | not 7/8",
                "~# format_version: 2~1,qpsk | needs a newer nucast",
                "frame,constelation,rate~1,qpsk | line 1: the columns are",
                "frame,constellation,rate | has no rows"
            })
    void refusesWithLineAndCause(String rows, String cause) {
        assertThatThrownBy(() -> read(rows.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesWhatIsBeyondItsLimits() {
        String rows = IntStream.range(1, 10_002).mapToObj(n -> n + ",qpsk\n").collect(Collectors.joining());

        assertThatThrownBy(() -> read(rows)).hasMessageContaining("at most 10000 rows");
        assertThatThrownBy(() -> read(" ".repeat(Schedule.MAX_BYTES + 1))).hasMessageContaining("1 MiB");
    }

    @Test
    void survivesDamage() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 300; round++) {
            char[] text = "frame,constellation,rate\n4,qpsk,1/3\n8,,3/4\n".toCharArray();
            text[random.nextInt(text.length)] = (char) random.nextInt(128);
            try {
                assertThat(read(new String(text)).linkFor(100).mode()).isEqualTo(Mode.TURBO);
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageContaining("plan.csv");
            }
        }
    }
}
