package org.nucast.cli.internal.help;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.util.TreeMap;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options by {@link Topic}. Picocli's own groups would change how they are parsed, too. */
public final class OptionList implements IHelpSectionRenderer {
    @Override
    public String render(Help help) {
        return help.commandSpec().options().stream()
                .filter(option -> !option.hidden())
                .collect(groupingBy(OptionList::topicOf, TreeMap::new, toList()))
                .entrySet()
                .stream()
                .map(group -> help.createHeading("%n%s:%n", group.getKey().heading)
                        + help.optionListExcludingGroups(group.getValue()))
                .collect(joining());
    }

    private static Topic topicOf(OptionSpec option) {
        if (option.usageHelp() || option.versionHelp()) {
            return Topic.HELP;
        }
        Under under = ((AccessibleObject) option.userObject()).getAnnotation(Under.class);
        if (under == null) {
            under = ((Member) option.userObject()).getDeclaringClass().getAnnotation(Under.class);
        }
        return under == null ? Topic.OWN : under.value();
    }
}
