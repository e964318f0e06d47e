package org.nucast.cli.internal.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** A short run of the usual commands, from which the launcher keeps the loaded classes and the help. */
public final class Rehearsal {
    private Rehearsal() {}

    public static int run(Path folder) throws IOException {
        byte[] packet = new byte[188];
        packet[0] = 0x47;
        String stream = Files.write(folder.resolve("in.ts"), packet).toString();
        String samples = folder.resolve("air.cf32").toString();
        String capture = folder.resolve("air.cs16").toString();
        String copy = folder.resolve("out.ts").toString();
        keepHelp(Files.createDirectory(folder.resolve("help")));
        Commands.run("tx", stream, samples, "--mode", "dvbt", "--constellation", "qpsk");
        Commands.run(
                "rx", samples, copy, "--json", folder.resolve("result.json").toString());
        Commands.run(
                "tx", stream, capture, "--mode", "dvbt", "--rate", "2/3", "--bandwidth", "2M", "--sample-rate", "2.5M");
        Commands.run("rx", capture, copy, "--sample-rate", "2.5M");
        Commands.run(
                "loopback",
                stream,
                copy,
                "--mode",
                "ldpc",
                "--bitrate",
                "8M",
                "--impulses",
                "25",
                "--interferer",
                "1M:0");
        Commands.run("loopback", stream, copy, "--constellation", "nuq256-2d", "--drop", "50ms:10ms");
        return Commands.run("loopback", stream, copy, "--cn", "20", "--cfo", "1k", "--ppm", "10");
    }

    private static void keepHelp(Path folder) throws IOException {
        Files.writeString(folder.resolve("nucast"), Commands.overview().getUsageMessage(Ansi.OFF));
        for (Map.Entry<String, CommandLine> command :
                Commands.commandLine().getSubcommands().entrySet()) {
            Files.writeString(
                    folder.resolve(command.getKey()), command.getValue().getUsageMessage(Ansi.OFF));
        }
    }
}
