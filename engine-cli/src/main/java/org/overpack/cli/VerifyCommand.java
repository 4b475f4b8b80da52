package org.overpack.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Method;
import org.overpack.api.NFoldResult;
import org.overpack.api.SolveOptions;
import org.overpack.api.Verification;
import org.overpack.api.Verification.Comparison;
import org.overpack.api.Verification.Verdict;
import org.overpack.io.output.ProgramFolder;
import org.overpack.io.output.TextTable;
import org.overpack.io.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack verify}. */
@Command(
    description = {
      "Solves each of a method's ILPs on every usable backend, and compares.",
      "The time limit is for each backend call. For the scheme, --epsilon defaults to 0.05."
    },
    footer = {
      "  overpack verify examples/surgery-day.json --epsilon 0.1",
      "  overpack verify my-instance.json --method auto"
    })
final class VerifyCommand implements Callable<Integer> {
  private final Run run;
  private final Terminal terminal;

  @Parameters(paramLabel = "INSTANCE", description = "An instance; - is standard input.")
  private List<File> files = new ArrayList<>();

  @Option(
      names = "--save",
      paramLabel = "DIR",
      description = "Where a contradicted program is saved. Default: the current folder.")
  private Path saveFolder = Path.of(".");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Whose ILPs are compared: scheme or auto. Default: scheme.")
  private Method method = Method.SCHEME;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private StartOption start = new StartOption();

  VerifyCommand(Run run) {
    this.run = run;
    terminal = run.terminal();
  }

  @Override
  public Integer call() {
    if (method == Method.GREEDY) {
      throw new InvalidInputException("--method", "must be scheme or auto; greedy has no ILPs");
    }
    SolveOptions options = search.options().withMethod(method);
    Instance instance =
        start.read(input, input.instance(files), terminal, terminal::print, null).instance();
    terminal.warn(instance.warnings());
    ProgramFolder folder = new ProgramFolder(saveFolder, "contradiction");
    Verification verification =
        run.engine()
            .get()
            .verify(instance, options.withCancellation(run.interruption().watch()), method);
    List<Comparison> comparisons = verification.comparisons();
    table(comparisons).print(terminal::print);
    terminal.print("");
    for (int k = 0; k < comparisons.size(); k++) {
      Comparison comparison = comparisons.get(k);
      String ilp = "ILP " + (k + 1);
      for (NFoldResult answer : comparison.answers()) {
        answer.warnings().forEach(warning -> terminal.print(ilp + ": " + warning));
      }
      comparison.contradictions().forEach(sentence -> terminal.print(ilp + ": " + sentence));
      if (comparison.verdict() == Verdict.CONTRADICTED) {
        terminal.print(ilp + " is saved as " + folder.save(comparison.program()));
      }
    }
    terminal.print(conclusion(verification));
    return verification.verdict() == Verdict.AGREED ? ExitCode.OK : ExitCode.FAILED;
  }

  private static TextTable table(List<Comparison> comparisons) {
    TextTable table =
        new TextTable(
            "rllrrrl", "ILP", "backend", "status", "objective", "bound", "time", "verdict");
    for (int k = 0; k < comparisons.size(); k++) {
      String verdict = comparisons.get(k).verdict().name().toLowerCase(Locale.ROOT);
      for (NFoldResult answer : comparisons.get(k).answers()) {
        table.add(
            k + 1,
            answer.backend(),
            answer.status(),
            answer.objective().map(String::valueOf).orElse("-"),
            answer.bound().map(String::valueOf).orElse("-"),
            Words.seconds(answer.elapsed()),
            verdict);
        verdict = "";
      }
    }
    return table;
  }

  private String conclusion(Verification verification) {
    int ilps = verification.comparisons().size();
    return switch (verification.verdict()) {
      case AGREED -> "Passed: the backends agree on " + Words.count(ilps, "ILP") + ".";
      case CONTRADICTED -> "Failed: a backend's answer is contradicted.";
      case INCONCLUSIVE ->
          ilps == 0
              ? "Inconclusive: "
                  + (method == Method.SCHEME ? "the scheme" : "the search")
                  + " gave no ILP to compare."
              : "Inconclusive: too few answers could be compared. Raise --time-limit, or add a"
                  + " backend.";
    };
  }
}
