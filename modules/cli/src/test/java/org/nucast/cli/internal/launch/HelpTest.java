package org.nucast.cli.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionIsListedOnceInAShortGroup(CommandLine command) {
        List<List<String>> groups = Stream.of(command.getUsageMessage().split("\\R\\R"))
                .map(group -> Pattern.compile("(?m)^  (?:-\\w, |    )(--[\\w-]+)")
                        .matcher(group)
                        .results()
                        .map(match -> match.group(1))
                        .toList())
                .toList();
        assertThat(groups).allSatisfy(group -> assertThat(group).hasSizeLessThanOrEqualTo(14));
        assertThat(groups.stream().flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(command.getCommandSpec().options().stream()
                        .filter(option -> !option.hidden())
                        .map(option -> option.longestName())
                        .toList());
    }

    @Test
    void theUsualOptionsComeFirst() {
        assertThat(Commands.commandLine("rx").getSubcommands().get("rx").getUsageMessage())
                .containsSubsequence(
                        "Samples:",
                        "--sample-rate",
                        "Results:",
                        "--monitor",
                        "Radios:",
                        "--gain",
                        "Two antennas:",
                        "--also",
                        "The decoder:",
                        "--iterations",
                        "Help:",
                        "--version");
    }
}
