package org.nucast.cli.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    static Stream<CommandLine> commands() {
        return withSubcommands(Commands.commandLine());
    }

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::withSubcommands));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasExamplesOfItself(CommandLine command) {
        String help = command.getUsageMessage();
        assertThat(help).contains("Examples:");
        assertThat(help.substring(help.indexOf("Examples:")))
                .contains(command.getCommandSpec().qualifiedName());
    }
}
