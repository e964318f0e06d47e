package org.nucast.cli.internal.constellation;

import static org.nucast.cli.internal.output.Units.format;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.shaping.Geometry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "list",
        description = "List the catalogue, with the Es/N0 that each entry needs.",
        footer = {"%nExamples:", "  nucast constellation list", "  nucast constellation list --rate 2/3 --json -"})
final class ConstellationListCommand implements Callable<Integer> {
    record Entry(
            String constellation, String rate, double bitsPerCell, double thresholdDb, double gainDb, double paprDb) {
        static Entry of(String name, CodeRate rate) {
            double thresholdDb = Catalogue.thresholdDb(name, rate);
            Constellation set = Catalogue.get(name, rate);
            double uniformDb =
                    Catalogue.thresholdDb(Constellation.qam(set.size()).name(), rate);
            double gainDb = Math.round(100 * (uniformDb - thresholdDb)) / 100.0;
            return new Entry(
                    name, rate.toString(), rate.value() * set.bitsPerCell(), thresholdDb, gainDb, Geometry.paprDb(set));
        }
    }

    @Option(names = "--rate", paramLabel = "RATE", description = "List one code rate in more detail.")
    private @Nullable CodeRate rate;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        List<CodeRate> rates = rate == null ? Catalogue.rates() : List.of(rate);
        List<List<Entry>> rows = Catalogue.names().stream()
                .map(name -> rates.stream().map(each -> Entry.of(name, each)).toList())
                .toList();
        PrintWriter out = json.tableWriter();
        out.println("Es/N0 in dB for BER 2e-4 after the turbo decoder: AWGN, ideal receiver, 576-bit blocks");
        if (rate == null) {
            out.print(" ".repeat(14));
            rates.forEach(each -> out.print(format("%7s", each)));
            out.println();
        } else {
            out.println(format("rate %-9s  Es/N0   gain   PAPR  bit/cell", rate));
        }
        rows.forEach(row -> print(row, out));
        out.flush();
        json.write(Map.of("entries", rows.stream().flatMap(List::stream).toList()));
        return ExitStatus.DONE;
    }

    private void print(List<Entry> row, PrintWriter out) {
        Entry first = row.getFirst();
        out.print(format("%-14s", first.constellation()));
        row.forEach(entry -> out.print(format("%7.2f", entry.thresholdDb())));
        if (rate != null) {
            out.print(format("%7.2f%7.2f%10.2f", first.gainDb(), first.paprDb(), first.bitsPerCell()));
        }
        out.println(first.constellation().equals(Catalogue.defaultName()) ? "  (default)" : "");
    }
}
