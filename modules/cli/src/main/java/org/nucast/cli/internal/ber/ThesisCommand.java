package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Progress;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.TextOutput;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.Engine;
import org.nucast.lab.sweep.Laboratory;
import org.nucast.lab.sweep.Point;
import org.nucast.lab.sweep.SavedResults;
import org.nucast.lab.sweep.StopRule;
import org.nucast.lab.sweep.SweepListener;
import org.nucast.lab.sweep.Threshold;
import org.nucast.lab.thesis.Claim;
import org.nucast.lab.thesis.Effort;
import org.nucast.lab.thesis.Thesis;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "thesis",
        description = {
            "Regenerate the figures of Karimian's thesis on non-uniform QAM, and test its claims.",
            "Each figure comes as a picture and as CSV. A run that is killed goes on from FOLDER/state.json."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast thesis results",
            "  nucast thesis results --quick --png",
            "  nucast thesis results --figure 4.12"
        })
public final class ThesisCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Writes(Content.FOLDER)
    @Parameters(paramLabel = "FOLDER", description = "Where the results go. It is made if need be.")
    private Path folder;

    @Option(names = "--quick", description = "Fewer rates, designs and errors: a rough picture, much sooner.")
    private boolean quick;

    @Option(
            names = "--figure",
            paramLabel = "NUMBER",
            split = ",",
            description =
                    "Only these figures, and no claims: 3.1, 3.2, 3.3, 4.3, 4.4, 4.9, 4.10, 4.12, 5.8, 5.9, 5.10.")
    private List<String> figures = new ArrayList<>();

    @Option(names = "--png", description = "Draw PNG rather than SVG.")
    private boolean png;

    @Mixin
    private EngineOptions engineOptions;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        figures.forEach(Thesis::requireFigure);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + " is a file; name a folder for the results");
        }
        Files.createDirectories(folder);
        Path state = folder.resolve("state.json");
        FileLedger.writes(state);
        SavedResults saved = SavedResults.in(state);

        List<String> numbers = figures.isEmpty() ? Thesis.figures() : figures;
        for (String number : Set.copyOf(numbers)) {
            FileLedger.writes(picture(number));
            FileLedger.writes(file(number, ".csv"));
        }
        PrintWriter out = TextOutput.of(command, "--json");
        AtomicInteger kept = new AtomicInteger();
        List<Claim> claims;
        try (Engine engine = engineOptions.open();
                Progress bar = Progress.start("figures", numbers.size())) {
            Laboratory laboratory = new Laboratory(
                    engine, saved, noting(bar, kept), engineOptions.seed(), StopRule.DEFAULT, Threshold.QEF_BER);
            Thesis thesis = new Thesis(laboratory, quick ? Effort.QUICK : Effort.FULL);
            for (String number : numbers) {
                thesis.draw(number, picture(number), file(number, ".csv"));
                bar.println(out, picture(number).toString());
                bar.step();
            }
            claims = figures.isEmpty() ? thesis.claims() : List.of();
        }
        print(claims, out);
        if (kept.get() > 0) {
            out.printf(
                    "%d points are kept from another decoder. A new folder gets this one's throughout.%n", kept.get());
        }
        json.write(Map.of("claims", claims));
        return ExitStatus.DONE;
    }

    private Path picture(String number) {
        return file(number, png ? ".png" : ".svg");
    }

    private Path file(String number, String extension) {
        return folder.resolve("figure-" + number.replace('.', '-') + extension);
    }

    private static SweepListener noting(Progress bar, AtomicInteger kept) {
        return new SweepListener() {
            @Override
            public void curveBegins(Contender contender) {
                bar.note(contender.name());
            }

            @Override
            public void pointIsKept(Point point) {
                kept.incrementAndGet();
            }
        };
    }

    private static void print(List<Claim> claims, PrintWriter out) {
        String row = "%-38s %-12s %6s %14s %14s%n";
        if (!claims.isEmpty()) {
            out.printf("%n" + row, "Gain in dB, ideal channel knowledge", "stated in", "thesis", "AWGN", "Rayleigh");
        }
        for (Claim claim : claims) {
            String claimed =
                    Double.isNaN(claim.claimedDb()) ? "> 0" : String.format(Locale.ROOT, "%.2f", claim.claimedDb());
            out.printf(row, claim.subject(), claim.source(), claimed, text(claim.awgn()), text(claim.rayleigh()));
        }
        out.flush();
    }

    private static String text(Claim.Gain gain) {
        return String.format(Locale.ROOT, "%.2f +- %.2f", gain.decibels(), gain.margin());
    }
}
