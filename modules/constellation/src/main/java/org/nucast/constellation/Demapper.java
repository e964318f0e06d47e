package org.nucast.constellation;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Simd;

/**
 * Turns cells into soft bits, for equally likely labels of one length. Not thread-safe.
 *
 * <p>With weights wI and wQ, a point x has the likelihood exp(−wI (I − Re x)² − wQ (Q − Im x)²), and a bit's LLR is the
 * logarithm of the sum over the points where it is 0, less that over the points where it is 1. Results are
 * {@link org.nucast.fec.Llr} values. Exact ones are within two steps of that formula, except that weights far beyond
 * saturation are limited, and a cell that no point can explain is erased. Cells must be finite.
 */
public final class Demapper {
    /** Cells that share one choice of candidate points. */
    static final int RUN = 128;

    private final DemapKernel[] kernels;
    private final @Nullable GrayQamKernel closedForm;
    private final Demapping demapping;
    private @Nullable LookupKernel lookup;

    public Demapper(Constellation constellation, Demapping demapping) {
        this(constellation, demapping, Simd.ENABLED);
    }

    Demapper(Constellation constellation, Demapping demapping, boolean vectors) {
        this.demapping = demapping;
        boolean maxLog = demapping == Demapping.MAX_LOG;
        if (maxLog && GrayQamKernel.suits(constellation)) {
            closedForm =
                    vectors ? new VectorGrayQamKernel(constellation.size()) : new GrayQamKernel(constellation.size());
            kernels = new DemapKernel[0];
            return;
        }
        closedForm = null;
        kernels = Search.over(constellation).stream()
                .map(search -> vectors ? new VectorDemapKernel(search, maxLog) : new DemapKernel(search, maxLog, 1))
                .toArray(DemapKernel[]::new);
        LlrTable table = demapping == Demapping.TABLE ? LlrTable.of(constellation, kernels[0].search) : null;
        if (table != null) {
            lookup = vectors ? new VectorLookupKernel(table, kernels[0]) : new LookupKernel(table, kernels[0]);
        }
    }

    /** Writes bit b of cell {@code from + n} to {@code planes[b][to + n]}. */
    public void demap(Cells cells, int from, int count, short[][] planes, int to) {
        if (lookup == null) {
            demap(cells, cells.weight(), from, count, planes, to);
            return;
        }
        for (int done = 0; done < count; done += LookupKernel.RUN) {
            lookup.demap(cells, from + done, Math.min(LookupKernel.RUN, count - done), planes, to + done);
        }
    }

    /** The same, by search alone, for cells whose Q came by another carrier than their I and has its own weight. */
    public void demap(Cells cells, float[] weightQ, int from, int count, short[][] planes, int to) {
        if (closedForm != null) {
            closedForm.demap(cells, weightQ, from, count, planes, to);
            return;
        }
        for (int done = 0; done < count; done += RUN) {
            int run = Math.min(RUN, count - done);
            for (DemapKernel kernel : kernels) {
                kernel.load(cells, weightQ, from + done, run);
                kernel.demap(demapping, run, planes, to + done);
            }
        }
    }
}
