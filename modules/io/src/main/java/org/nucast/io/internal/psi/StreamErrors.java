package org.nucast.io.internal.psi;

/** The counts of the first priority in ETSI TR 101 290, clause 5.2.1. */
public record StreamErrors(long syncLoss, long syncByte, long pat, long continuity, long pmt, long pid) {
    public static final StreamErrors NONE = new StreamErrors(0, 0, 0, 0, 0, 0);

    public StreamErrors since(StreamErrors earlier) {
        return new StreamErrors(
                syncLoss - earlier.syncLoss,
                syncByte - earlier.syncByte,
                pat - earlier.pat,
                continuity - earlier.continuity,
                pmt - earlier.pmt,
                pid - earlier.pid);
    }
}
