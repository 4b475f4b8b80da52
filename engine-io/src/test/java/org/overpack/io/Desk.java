package org.overpack.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.junit.jupiter.api.function.Executable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.io.text.Words;

/** A folder of small files, in whose text "~" ends a line. */
record Desk(Path folder) {
  Path file(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Options such as "--each Date --current OR Suite", or none for null. */
  static ReadOptions options(String flags) {
    ReadOptions options = ReadOptions.defaults();
    for (String flag : flags == null ? new String[0] : flags.split(" (?=--)")) {
      String[] parts = flag.split(" ", 2);
      options = options.with(parts[0], parts[1]);
    }
    return options;
  }

  /** Reads jobs with machines that are a table, or written as 2x480. */
  Input read(String jobs, String machines, String flags) {
    String argument =
        machines.matches("\\d+x.*") ? machines : file("machines", machines).toString();
    return Input.read(file("jobs", jobs), argument, options(flags));
  }

  /** Asserts a refusal whose message has each of the parts that " & " separates. */
  static void assertRefused(String parts, Executable reading) {
    assertSays(parts, assertThrows(InvalidInputException.class, reading).getMessage());
  }

  static void assertSays(String parts, Object said) {
    for (String part : parts.split(" & ")) {
      assertTrue(said.toString().contains(part), () -> "no " + part + " in " + said);
    }
  }

  /** Each job as "id=size", with its count and its rules if it has any. */
  static String jobs(Input input) {
    return input.instance().jobs().stream().map(Desk::job).collect(Collectors.joining(" "));
  }

  private static String job(Job job) {
    StringJoiner rules = new StringJoiner(" ", "(", ")").setEmptyValue("");
    job.only().ifPresent(names -> rules.add("only" + names));
    job.together().ifPresent(label -> rules.add("with " + label));
    add(rules, !job.apart().isEmpty(), "apart" + job.apart());
    job.uses().forEach((name, amount) -> rules.add(name + " " + Words.exact(amount)));
    job.skipCost().ifPresent(cost -> rules.add("skip " + Words.exact(cost)));
    job.on().ifPresent(machine -> rules.add("on " + machine));
    add(rules, job.isPinned(), "pinned");
    add(rules, job.moveCost().signum() > 0, "move " + Words.exact(job.moveCost()));
    job.sd().ifPresent(sd -> rules.add("sd " + Words.exact(sd)));
    add(
        rules,
        !job.scenarios().isEmpty(),
        "in" + job.scenarios().stream().map(Words::exact).toList());
    add(
        rules,
        !job.history().isEmpty(),
        "past" + job.history().stream().map(Words::exact).toList());
    return job.id()
        + "="
        + Words.exact(job.size())
        + (job.count() == 1 ? "" : "*" + job.count())
        + rules;
  }

  /** Each machine as "id=capacity", with its count and its limits if it has any. */
  static String machines(Input input) {
    return input.instance().machines().stream().map(Desk::machine).collect(Collectors.joining(" "));
  }

  private static String machine(Machine machine) {
    StringJoiner rules = new StringJoiner(" ", "(", ")").setEmptyValue("");
    machine.limits().forEach((name, amount) -> rules.add(name + " " + Words.exact(amount)));
    machine.maxJobs().ifPresent(most -> rules.add("jobs " + most));
    machine.maxRisk().ifPresent(risk -> rules.add("risk " + Words.exact(risk)));
    long count = machine.count().orElse(0);
    return machine.id()
        + "="
        + Words.exact(machine.capacity())
        + (count == 1 ? "" : "*" + count)
        + rules;
  }

  /** Each job with the machines that it may go on, by the meaning of {@code only} and tags. */
  static String choices(Input input) {
    StringJoiner all = new StringJoiner(" ");
    for (Job job : input.instance().jobs()) {
      all.add(
          job.id()
              + input.instance().machines().stream()
                  .filter(m -> admits(m, job))
                  .map(Machine::id)
                  .toList());
    }
    return all.toString();
  }

  private static boolean admits(Machine machine, Job job) {
    return job.only()
        .map(
            names ->
                names.contains(machine.id()) || names.stream().anyMatch(machine.tags()::contains))
        .orElse(true);
  }

  private static void add(StringJoiner rules, boolean present, String rule) {
    if (present) {
      rules.add(rule);
    }
  }
}
