package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nucast.cli.internal.options.Converters;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.Scenario;
import picocli.CommandLine;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The links that {@code ber} sets side by side: every combination of the comma lists among its options, and each again
 * with the changes of every {@code --versus}. Each link's options are parsed on their own, by {@link ScenarioOptions}.
 */
final class Lineup {
    private static final int MAX_LINKS = 100;
    private static final Set<String> LISTABLE = Set.of(
            "--mode",
            "--constellation",
            "--rate",
            "--bitrate",
            "--interleave",
            "--mimo",
            "--rx-antennas",
            "--xpd",
            "--correlation",
            "--block",
            "--fft",
            "--guard",
            "--p0",
            "--message-bits",
            "--demapper",
            "--iterations",
            "--detector",
            "--correction",
            "--queries",
            "--indel-ratio",
            "--baseline",
            "--channel",
            "--profile",
            "--doppler",
            "--cfo",
            "--ppm");

    /** A word, which quotes can hold together. */
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");

    /** The values of each option that was given as a list, as arguments like {@code --rate=1/2}. */
    private final Map<String, List<String>> lists = new LinkedHashMap<>();

    /** Puts the first of each list in the list's place, which leaves arguments that describe one link. */
    List<String> takeLists(List<String> arguments) {
        List<String> single = new ArrayList<>(arguments);
        for (int n = 0; n < single.size(); n++) {
            String[] parts = single.get(n).split("=", 2);
            if (!LISTABLE.contains(parts[0]) || (parts.length == 1 && n + 1 == single.size())) {
                continue;
            }
            String value = parts.length == 2 ? parts[1] : single.get(++n);
            if (value.contains(",") && !Files.exists(Path.of(value))) {
                List<String> values =
                        Stream.of(value.split(",", -1)).map(String::strip).toList();
                lists.put(
                        parts[0],
                        values.stream().map(each -> parts[0] + "=" + each).toList());
                single.set(n, (parts.length == 2 ? parts[0] + "=" : "") + values.getFirst());
            }
        }
        return single;
    }

    /** The distinct links, each with a name of its own. */
    List<Contender> contenders(ParseResult command, List<String> versus) throws IOException {
        List<List<String>> variants = combine(List.of(List.of()));
        List<List<String>> changes = new ArrayList<>(variants);
        for (String text : versus) {
            Lineup own = new Lineup();
            List<String> words = own.takeLists(words(text));
            changes.addAll(own.combine(
                    variants.stream().map(variant -> join(variant, words)).toList()));
        }
        List<String> common = scenarioArguments(command);
        Map<Scenario, List<String>> distinct = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (List<String> change : changes) {
            Scenario scenario = scenario(join(common, change));
            if (seen.add(scenario.toString())) {
                distinct.put(scenario, change);
            }
        }
        return named(distinct);
    }

    private List<List<String>> combine(List<List<String>> starts) {
        List<List<String>> variants = starts;
        for (List<String> values : lists.values()) {
            if (variants.size() * values.size() > MAX_LINKS) {
                throw new InvalidInputException("the lists make more than " + MAX_LINKS + " links; shorten them");
            }
            variants = variants.stream()
                    .flatMap(variant -> values.stream().map(value -> join(variant, List.of(value))))
                    .toList();
        }
        return variants;
    }

    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .toList();
    }

    private static List<String> scenarioArguments(ParseResult command) {
        CommandSpec scenario = new CommandLine(new ScenarioOptions()).getCommandSpec();
        List<String> arguments = new ArrayList<>();
        for (OptionSpec option : command.matchedOptionsSet()) {
            String name = option.longestName();
            if (scenario.findOption(name) != null) {
                option.stringValues().forEach(value -> arguments.add(name + "=" + value));
            }
        }
        return arguments;
    }

    private Scenario scenario(List<String> arguments) throws IOException {
        ScenarioOptions options = new ScenarioOptions();
        CommandLine parser = Converters.register(new CommandLine(options))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
        try {
            ParseResult parsed = parser.parseArgs(arguments.toArray(String[]::new));
            return options.scenario(parsed);
        } catch (ParameterException e) {
            throw new InvalidInputException("among the links to compare: " + e.getMessage(), e);
        }
    }

    /** Where two links would have one name, each adds the options that made it. */
    private static List<Contender> named(Map<Scenario, List<String>> changes) {
        List<Contender> plain = changes.keySet().stream().map(Contender::of).toList();
        List<Contender> named = new ArrayList<>();
        for (Contender link : plain) {
            List<List<String>> namesakes = plain.stream()
                    .filter(other -> other.name().equals(link.name()))
                    .map(other -> changes.getOrDefault(other.scenario(), List.of()))
                    .toList();
            List<String> own = changes.getOrDefault(link.scenario(), List.of()).stream()
                    .filter(word -> !namesakes.stream().allMatch(other -> other.contains(word)))
                    .toList();
            String suffix = own.isEmpty()
                    ? ""
                    : ", " + String.join(" ", own).replace("--", "").replace('=', ' ');
            named.add(new Contender(link.name() + suffix, link.scenario()));
        }
        return named;
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** Takes the lists out of the command line before picocli, which would refuse them, gets to see it. */
    static final class Preprocessor implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
            List<String> single = ((BerCommand) command.userObject()).lineup().takeLists(args.reversed());
            args.clear();
            args.addAll(single.reversed());
            return false;
        }
    }

    /** Takes the next argument as a value even though it looks like an option. */
    static final class Versus implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
            if (args.isEmpty()) {
                throw new ParameterException(command.commandLine(), "--versus needs options, like \"--rate 2/3\"");
            }
            option.<List<String>>getValue().add(args.pop());
        }
    }
}
