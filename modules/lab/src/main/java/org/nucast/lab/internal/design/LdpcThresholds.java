package org.nucast.lab.internal.design;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Cells;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sim.CellChannel;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.ldpc.Grade;
import org.nucast.modem.internal.ldpc.Thresholds;
import org.nucast.modem.internal.mode.Modes;

/** Measures the table that {@link Thresholds} reads. */
public final class LdpcThresholds {
    /** The block error rate falls tenfold in well under 0.1 dB, so little more than this loses none in hours. */
    private static final int BLOCKS_IN_A_ROW = 500;

    private static final double STEP_DB = 0.025;

    /** No code comes nearer to Shannon's limit than this, so the search starts there. */
    private static final double LEAST_GAP_DB = 0.4;

    private static final double WIDEST_GAP_DB = 8;

    private LdpcThresholds() {}

    /** The text of the table. The log gets each row as it is done. */
    public static String table(Consumer<String> log) {
        Map<String, Link> links = new LinkedHashMap<>();
        for (Grade grade : Thresholds.measuredGrades()) {
            links.put(
                    Thresholds.key(grade),
                    ldpc().bitsPerCell(grade.bitsPerCell()).build());
        }
        for (String name : Catalogue.names()) {
            for (CodeRate rate : Modes.of(Mode.LDPC).rates()) {
                links.put(
                        Thresholds.key(name, rate),
                        ldpc().constellation(name).rate(rate).build());
            }
        }
        StringBuilder table = new StringBuilder("# nucast design ldpc-thresholds\n")
                .append("# link, Es/N0 in dB at which " + BLOCKS_IN_A_ROW + " blocks in a row first decode\n");
        links.forEach((key, link) -> {
            String row = String.format(Locale.ROOT, "%s %.2f", key, thresholdDb(link));
            table.append(row).append('\n');
            log.accept(row);
        });
        return table.toString();
    }

    private static Link.Builder ldpc() {
        return Link.builder().mode(Mode.LDPC);
    }

    /** Climbs from below, where the first block fails and a step costs next to nothing. */
    public static double thresholdDb(Link link) {
        CellCode code = CellCode.of(link, DecoderSettings.DEFAULT);
        byte[] sent = new byte[code.blockBytes()];
        byte[] received = new byte[sent.length];
        new Random(1).nextBytes(sent);
        // One word serves throughout: it is random, and has thousands of cells on each point.
        Cells clean = new Cells(code.blockCells());
        Cells noisy = new Cells(code.blockCells());
        code.encode(sent, 1, clean);
        double limitDb = Thresholds.shannonDb((double) Byte.SIZE * sent.length / code.blockCells());
        for (long step = Math.round((limitDb + LEAST_GAP_DB) / STEP_DB);
                step * STEP_DB < limitDb + WIDEST_GAP_DB;
                step++) {
            CellChannel channel = new CellChannel(step * STEP_DB, CellChannel.AWGN, step);
            int decoded = 0;
            do {
                clean.copyTo(0, noisy, 0, clean.capacity());
                channel.apply(noisy, noisy.capacity());
                code.decode(noisy, 1, received);
            } while (Arrays.equals(sent, received) && ++decoded < BLOCKS_IN_A_ROW);
            if (decoded == BLOCKS_IN_A_ROW) {
                return step * STEP_DB;
            }
        }
        throw new IllegalStateException(link + " does not work within " + WIDEST_GAP_DB + " dB of Shannon's limit");
    }
}
