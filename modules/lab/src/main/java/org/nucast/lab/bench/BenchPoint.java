package org.nucast.lab.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import org.nucast.dsp.Decibels;
import org.nucast.modem.Link;

/**
 * One entry of a plan at one level.
 *
 * @param merDb the receiver's own estimate; NaN if it never locked
 * @param faults overflows and underflows while counting, which make the point suspect
 */
public record BenchPoint(BenchPlan.Entry entry, Level level, PacketErrors errors, double merDb, long faults) {
    /** A wanted C/N, and the powers that were then measured separately, relative to the receiver's full scale. */
    public record Level(double wantedCnDb, double signalDbfs, double noiseDbfs) {
        static Level of(double wantedCnDb, double signal, double noise) {
            return new Level(wantedCnDb, Decibels.of(signal), Decibels.of(noise));
        }

        public double cnDb() {
            return signalDbfs - noiseDbfs;
        }
    }

    /** Whether any of the known sequence was found. */
    public boolean locked() {
        return errors.bits() > 0;
    }

    /** The fields of the result files, in their order. */
    Map<String, Object> fields() {
        Link link = entry.link();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", entry.name());
        row.put("mode", link.mode().toString());
        row.put("constellation", link.constellation().name());
        row.put("rate", link.rate().toString());
        row.put("wanted_cn_db", level.wantedCnDb());
        row.put("cn_db", hundredths(level.cnDb()));
        row.put("signal_dbfs", hundredths(level.signalDbfs()));
        row.put("noise_dbfs", hundredths(level.noiseDbfs()));
        row.put("locked", locked());
        row.put("mer_db", hundredths(merDb));
        row.put("bits", errors.bits());
        row.put("bit_errors", errors.bitErrors());
        row.put("ber", errors.ber());
        row.put("byte_errors", errors.byteErrors());
        row.put("byte_error_rate", errors.byteErrorRate());
        row.put("bit_errors_after_rs", errors.outerBitErrors());
        row.put("ber_after_rs", errors.outerBer());
        row.put("packets", errors.packets());
        row.put("packets_missing", errors.missing());
        row.put("packets_lost", errors.lost());
        row.put("packet_loss", errors.packetLoss());
        row.put("intervals", errors.intervals());
        row.put("intervals_above_qef", errors.intervalsAboveQef());
        row.put("radio_faults", faults);
        return row;
    }

    static double hundredths(double decibels) {
        return Math.rint(100 * decibels) / 100;
    }
}
