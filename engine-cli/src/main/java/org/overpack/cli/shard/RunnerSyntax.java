package org.overpack.cli.shard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overpack.io.runners.Runner;

/** How each runner lists its tests, and how it is told to run just some of them. */
public final class RunnerSyntax {
  private static final Pattern PLAYWRIGHT_TEST =
      Pattern.compile("(?:\\[.*?] › )?(.+?):\\d+:\\d+ › .*");
  private static final Pattern JVM_SOURCE =
      Pattern.compile("(?:.*/)?src/\\w+/(?:java|kotlin|groovy|scala)/(.+)\\.\\w+");

  private RunnerSyntax() {}

  /** The job for a line of a runner's list, or for the name of a timing. Empty if there is none. */
  static String job(Runner runner, String line) {
    String path = line.replace('\\', '/');
    return switch (runner) {
      // With -qq, pytest lists a file with its number of tests.
      case PYTEST -> line.contains("::") ? line : path.replaceFirst("(?<=\\.py): \\d+$", "");
      case SUREFIRE -> {
        Matcher source = JVM_SOURCE.matcher(path);
        String name = source.matches() ? source.group(1) : path.replaceAll("^\\./|\\.java$", "");
        yield name.replace('/', '.').split("[$#]", 2)[0];
      }
      case RSPEC -> path.replaceFirst("\\[[\\d:]+]$|(:\\d+)+$", "");
      case PLAYWRIGHT -> {
        Matcher test = PLAYWRIGHT_TEST.matcher(path);
        yield test.matches()
            ? test.group(1)
            : path.replaceFirst("^(Listing tests:|Total: .*)$", "");
      }
      case JEST, GO -> line;
    };
  }

  /** For each job of a suite, the argument that makes the runner run it and no other. */
  public static Map<String, String> arguments(Runner runner, Collection<String> jobs) {
    Map<String, List<String>> longer = endingAlike(jobs, runner == Runner.SUREFIRE ? '.' : '/');
    Map<String, String> arguments = new HashMap<>();
    for (String job : jobs) {
      List<String> prefixes = longer.getOrDefault(job, List.of());
      arguments.put(
          job,
          switch (runner) {
            // Surefire takes app.ATest to mean other.app.ATest too.
            case SUREFIRE ->
                prefixes.isEmpty() ? job : "%regex[" + job.replace('.', '/') + ".class]";
            // Playwright searches each file's whole path for a regular expression.
            case PLAYWRIGHT ->
                prefixes.stream()
                        .map(prefix -> "(?<!" + literal(rooted(prefix)) + ")")
                        .collect(Collectors.joining())
                    + literal(rooted(job))
                    + "$";
            case PYTEST, JEST, RSPEC, GO -> job;
          });
    }
    return arguments;
  }

  /** For each ending of a name that follows a separator, what comes before it. */
  private static Map<String, List<String>> endingAlike(Collection<String> names, char separator) {
    Map<String, List<String>> prefixes = new HashMap<>();
    for (String name : names) {
      for (int at = name.indexOf(separator, 1); at > 0; at = name.indexOf(separator, at + 1)) {
        prefixes
            .computeIfAbsent(name.substring(at + 1), ending -> new ArrayList<>())
            .add(name.substring(0, at));
      }
    }
    return prefixes;
  }

  private static String rooted(String path) {
    return "/" + path.replaceFirst("^(\\.{0,2}/)+", "");
  }

  /** The text as a regular expression, with few backslashes for a shell or xargs to remove. */
  private static String literal(String text) {
    return text.replaceAll("[\\]^]", "\\\\$0").replaceAll("[.*+?$(){}|\\[]", "[$0]");
  }
}
