package org.nucast.cli.internal.design;

import java.io.PrintWriter;
import org.nucast.lab.internal.design.LdpcThresholds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "ldpc-thresholds",
        description = "Measure the table of thresholds that ldpc mode has built in. It takes a few minutes.",
        footer = {"%nExamples:", "  nucast design ldpc-thresholds > thresholds.txt"})
final class DesignLdpcThresholdsCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        out.print(LdpcThresholds.table(command.commandLine().getErr()::println));
        out.flush();
    }
}
