package org.nucast.benchmarks;

import java.util.Arrays;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Demapper;
import org.nucast.constellation.Demapping;
import org.nucast.constellation.Detection;
import org.nucast.constellation.SymbolDetector;
import org.nucast.dsp.Decibels;
import org.nucast.fec.CodeRate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** From cells to soft bits or to points, in cells, at each set's threshold for rate 1/2. */
public class DemapperBenchmarks extends Measured {
    private static final int CELLS = 1536;

    @Param({"qam64", "nuq64-2d", "nuq256-2d"})
    public String constellation;

    private final Cells cells = new Cells(noise(CELLS, 1), noise(CELLS, 2), new float[CELLS]);
    private final short[][] planes = new short[8][CELLS];
    private final int[] points = new int[CELLS];
    private Demapper table;
    private Demapper reduced;
    private Demapper exact;
    private Demapper maxLog;
    private SymbolDetector detector;

    @Setup
    public void build() {
        Constellation set = Catalogue.get(constellation, CodeRate.R1_2);
        Arrays.fill(cells.weight(), (float) Decibels.toPower(Catalogue.thresholdDb(constellation, CodeRate.R1_2)));
        table = new Demapper(set, Demapping.TABLE);
        reduced = new Demapper(set, Demapping.REDUCED);
        exact = new Demapper(set, Demapping.EXACT);
        maxLog = new Demapper(set, Demapping.MAX_LOG);
        detector = new SymbolDetector(set, Detection.MAP);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void table() {
        table.demap(cells, 0, CELLS, planes, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void reduced() {
        reduced.demap(cells, 0, CELLS, planes, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void exact() {
        exact.demap(cells, 0, CELLS, planes, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void maxLog() {
        maxLog.demap(cells, 0, CELLS, planes, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void detect() {
        detector.detect(cells, CELLS, points);
    }
}
