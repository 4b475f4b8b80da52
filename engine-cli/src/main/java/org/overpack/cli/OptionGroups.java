package org.overpack.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists the options of a long help under headings, by what they are for. */
final class OptionGroups {
  private static final int LONGEST_FLAT_LIST = 15;

  private record Group(String heading, String options) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("What to read", "jobs machines settings stock strict"),
          new Group(
              "Columns and units, where the headings do not tell",
              "size-column id-column count-column start-column end-column capacity-column"
                  + " machine-id-column cost-column speed-column ignore size-unit default-size"
                  + " decimal-mark encoding"),
          new Group("Test reports", "runner tests group-by pick"),
          new Group(
              "Rules for each machine",
              "match together apart limit max-jobs changeover setup setup-size setup-cost"),
          new Group(
              "Days, sites and zones",
              "each spread shared-limits max-load max-machines due late-cost prefer prefer-cost"),
          new Group("Replanning", "current from move-cost max-moves"),
          new Group(
              "Uncertain sizes",
              "sd-column scenarios-column history history-key history-column scenarios max-risk"),
          new Group("The search", "time-limit epsilon ties method backend seed threads"));

  private OptionGroups() {}

  static void install(CommandLine command) {
    command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::list);
  }

  private static String list(Help help) {
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    if (rest.size() <= LONGEST_FLAT_LIST) {
      return help.optionList();
    }
    StringBuilder text = new StringBuilder();
    for (Group group : GROUPS) {
      List<OptionSpec> own =
          Stream.of(group.options().split(" "))
              .map(name -> help.commandSpec().findOption("--" + name))
              .filter(Objects::nonNull)
              .toList();
      rest.removeAll(own);
      text.append(section(help, group.heading(), own));
    }
    return text + section(help, "Output", rest);
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    return options.isEmpty()
        ? ""
        : help.createHeading("%n" + heading + ":%n")
            + help.optionListExcludingGroups(
                options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
