package org.nucast.lab.sweep;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.nucast.dsp.channel.Antennas;
import org.nucast.lab.sim.AirPath;
import org.nucast.modem.Mimo;

/**
 * What a job's counts are saved under. The text is part of the saved format: any change orphans every saved sweep.
 *
 * <p>Records are taken apart by patterns, so a new component does not compile until it has a place here. Write it only
 * where it differs from what was done without it, and the old keys hold.
 */
final class JobKey {
    private JobKey() {}

    static String digest(Job job) {
        return UUID.nameUUIDFromBytes(text(job).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    static String text(Job job) {
        return switch (job) {
            case Job(Scenario(var scheme, var riceFactorDb, var antennas), var snrDb, var seed) ->
                "Job[scenario=Scenario[scheme=%s, riceFactorDb=%s%s], snrDb=%s, seed=%s]"
                        .formatted(text(scheme), riceFactorDb, text(antennas), snrDb, seed);
        };
    }

    private static String text(Antennas antennas) {
        return antennas.equals(Antennas.ONE) ? "" : ", antennas=" + antennas;
    }

    private static String text(Scheme scheme) {
        return switch (scheme) {
            case Scheme.Coded(var link) -> "Coded[link=%s]".formatted(text(link));
            case Scheme.WholeModem(var link, var air) -> "WholeModem[link=%s, air=%s]".formatted(text(link), text(air));
            case Scheme.Uncoded(var points, var rule) -> "Uncoded[points=%s, rule=%s]".formatted(text(points), rule);
            case Scheme.Tandem(var p0, var blockBits) -> "Tandem[p0=%s, blockBits=%s]".formatted(p0, blockBits);
            case Scheme.Shaped(var messages, var correction, var queries) ->
                "Shaped[messages=%s, correction=%s, queries=%s]".formatted(text(messages), correction, queries);
            case Scheme.UncodedModem(var onCells, var air) ->
                "UncodedModem[onCells=%s, air=%s]".formatted(text(onCells), text(air));
            case Scheme.ShapedModem(var onCells, var air) ->
                "ShapedModem[onCells=%s, air=%s]".formatted(text(onCells), text(air));
            case Scheme.ShapedBaseline(var messages, var baseline) ->
                "ShapedBaseline[messages=%s, baseline=%s]".formatted(text(messages), baseline);
            default -> scheme.toString(); // A caller's own scheme, which answers for its text.
        };
    }

    private static String text(CodedLink link) {
        return switch (link) {
            case CodedLink(
                    var mode,
                    var points,
                    var fromCatalogue,
                    var rotated,
                    var rate,
                    var blockBits,
                    var demapping,
                    var maxIterations,
                    var bitsPerCell,
                    var interleavedFrames,
                    var mimo) ->
                "CodedLink[mode=%s, points=%s, fromCatalogue=%s, rotated=%s, "
                                .formatted(mode, text(points), fromCatalogue, rotated)
                        + "rate=%s, blockBits=%s, demapping=%s, maxIterations=%s"
                                .formatted(rate, blockBits, demapping, maxIterations)
                        + (bitsPerCell == 0 ? "" : ", bitsPerCell=" + bitsPerCell)
                        + (interleavedFrames == 0 ? "" : ", interleavedFrames=" + interleavedFrames)
                        + (mimo == Mimo.NONE ? "" : ", mimo=" + mimo)
                        + "]";
        };
    }

    private static String text(Scheme.Messages messages) {
        return switch (messages) {
            case Scheme.Messages(var points, var fixedBits, var margin) ->
                "Messages[points=%s, fixedBits=%s, margin=%s]".formatted(text(points), fixedBits, margin);
        };
    }

    private static String text(PointTable points) {
        return switch (points) {
            case PointTable(var name, var rows, var placement) ->
                "PointTable[name=%s, rows=%s, placement=%s]"
                        .formatted(name, rows.stream().map(JobKey::text).toList(), placement);
        };
    }

    private static String text(PointTable.Row row) {
        return switch (row) {
            case PointTable.Row(var label, var i, var q, var probability) ->
                "Row[label=%s, i=%s, q=%s, probability=%s]".formatted(label, i, q, probability);
        };
    }

    /** The channel's settings write themselves out, by the same rule. */
    private static String text(AirPath air) {
        return switch (air) {
            case AirPath(var fft, var guard, var impairments, var frames) ->
                "AirPath[fft=%s, guard=%s, impairments=%s, frames=%s]".formatted(fft, guard, impairments, frames);
        };
    }
}
