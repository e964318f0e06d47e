package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Progress;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.TextOutput;
import org.nucast.lab.compare.Comparison;
import org.nucast.lab.compare.Comparison.Count;
import org.nucast.lab.compare.Comparison.Leftovers;
import org.nucast.lab.compare.FileComparer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = {
            "Align a received file with the one that was sent, and count the errors.",
            "It follows late starts, junk, shifts by any number of bits, gaps and loops, and leaves null packets out."
                    + " Exit status 1 means that the files are unrelated."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  nucast compare in.ts out.ts", "  nucast compare sent.bin received.bin --json errors.json"})
public final class CompareCommand implements Callable<Integer> {
    private static final int PERCENT = 100;

    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(index = "0", paramLabel = "SENT", description = "What went into the transmitter.")
    private Path sent;

    @Reads
    @Parameters(index = "1", paramLabel = "RECEIVED", description = "What came out of the receiver.")
    private Path received;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        Optional<Comparison> result;
        try (Progress bar = Progress.start("comparing", PERCENT)) {
            result = FileComparer.compare(sent, received, done -> bar.stepTo((long) (done * PERCENT)));
        }
        if (result.isEmpty()) {
            json.write(Map.of("related", false, "bits", 0));
            throw new IOException(
                    sent + " and " + received + " are unrelated: no stretch of one matches the other at any shift");
        }
        print(result.get(), TextOutput.of(command, "--json"));
        json.write(fields(result.get()));
        return ExitStatus.DONE;
    }

    private static void print(Comparison result, PrintWriter out) {
        long offset = result.offsetBits();
        out.printf(Locale.ROOT, "offset   %,d bits%s%n", offset, explain(offset));
        print("bits", result.bits(), out);
        print("bytes", result.bytes(), out);
        print("packets", result.packets(), out);
        Leftovers rest = result.leftovers();
        if (rest.missingBits() > 0) {
            double share = (double) rest.missingBits()
                    / (rest.missingBits() + result.bits().compared());
            out.printf(Locale.ROOT, "missing  %,d sent bits, %.3g%% of all%n", rest.missingBits(), PERCENT * share);
        }
        if (rest.gaps() > 0) {
            out.printf(Locale.ROOT, "gaps     %,d%n", rest.gaps());
        }
        if (rest.unmatchedBits() > 0) {
            out.printf(Locale.ROOT, "ignored  %,d received bits that match nothing sent%n", rest.unmatchedBits());
        }
        if (rest.nullPackets() > 0) {
            out.printf(Locale.ROOT, "ignored  %,d null packets%n", rest.nullPackets());
        }
        out.flush();
    }

    private static String explain(long offset) {
        if (offset == 0) {
            return "";
        }
        return offset > 0 ? " (a late start)" : " (something else comes first)";
    }

    private static void print(String unit, Count count, PrintWriter out) {
        String rate = count.errors() == 0 ? "" : String.format(Locale.ROOT, ", a rate of %.2e", count.rate());
        out.printf(Locale.ROOT, "%-8s %,d wrong of %,d%s%n", unit, count.errors(), count.compared(), rate);
    }

    private static Map<String, Object> fields(Comparison result) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("related", true);
        fields.put("offset_bits", result.offsetBits());
        fields.put("bits", result.bits().compared());
        fields.put("bit_errors", result.bits().errors());
        fields.put("ber", result.bits().rate());
        fields.put("bytes", result.bytes().compared());
        fields.put("byte_errors", result.bytes().errors());
        fields.put("packets", result.packets().compared());
        fields.put("packet_errors", result.packets().errors());
        fields.put("gaps", result.leftovers().gaps());
        fields.put("missing_bits", result.leftovers().missingBits());
        fields.put("unmatched_bits", result.leftovers().unmatchedBits());
        fields.put("null_packets", result.leftovers().nullPackets());
        return fields;
    }
}
