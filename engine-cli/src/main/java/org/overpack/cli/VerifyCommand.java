package org.overpack.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Method;
import org.overpack.api.NFoldResult;
import org.overpack.api.SolveOptions;
import org.overpack.api.Verification;
import org.overpack.api.Verification.Comparison;
import org.overpack.api.Verification.Verdict;
import org.overpack.io.input.Source;
import org.overpack.io.json.NFoldReader;
import org.overpack.io.output.ProgramFolder;
import org.overpack.io.output.TextTable;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.text.Words;
import org.overpack.spi.NFoldProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack verify}. */
@Command(
    description = {
      "Solves the same integer programs on every usable backend, and compares the answers.",
      "The time limit is for each backend call."
    },
    footer = {
      "  overpack verify examples/theatre-rules.json --method assignment",
      "  overpack verify examples/surgery-day.json --epsilon 0.1",
      "  overpack verify examples/nfold/two-bricks.json"
    })
final class VerifyCommand implements Callable<Integer> {
  /** Where the programs come from. */
  enum Model {
    ASSIGNMENT,
    SCHEME,
    AUTO;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Invocation invocation;
  private final Terminal terminal;

  @Parameters(
      paramLabel = "INSTANCE",
      description = "An instance, or an n-fold program; - is standard input.")
  private List<File> files = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "assignment holds a result against a second model. scheme and auto compare that"
              + " method's own ILPs. Default: scheme, or assignment with --result.")
  private @Nullable Model model;

  @Option(
      names = "--result",
      paramLabel = "FILE",
      description = "The saved result to hold against the assignment model. Default: a fresh one.")
  private @Nullable File result;

  @Option(
      names = "--save",
      paramLabel = "DIR",
      description =
          "Where a cheaper plan or a contradicted program is saved. Default: the current folder.")
  private Path saveFolder = Path.of(".");

  @Option(names = "--verbose", description = "Show the stack trace of a backend that throws.")
  private boolean verbose;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private BackendOption backend = new BackendOption();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private StartOption start = new StartOption();

  VerifyCommand(Invocation invocation) {
    this.invocation = invocation;
    terminal = invocation.terminal();
  }

  @Override
  public Integer call() throws IOException {
    Model chosen = model != null ? model : result != null ? Model.ASSIGNMENT : Model.SCHEME;
    if (result != null && chosen != Model.ASSIGNMENT) {
      throw new InvalidInputException("--result", "goes only with --method assignment");
    }
    SolveOptions given = backend.applyTo(search.options());
    Supplier<SolveOptions> options =
        () -> given.withCancellation(invocation.interruption().watch());
    String argument = input.instance(files);
    Terminal reader = terminal;
    // A named pipe can be read only once, so it is taken for an instance.
    if (!input.hasTables() && (argument.equals("-") || new File(argument).isFile())) {
      Source source = open(argument);
      if (NFoldReader.isProgram(source)) {
        return verifyProgram(source, options);
      } else if (argument.equals("-")) {
        reader = new Terminal(source.bytes(), terminal.out(), terminal.err(), false);
      }
    }
    if (result != null && result.getPath().equals("-") && argument.equals("-")) {
      throw new InvalidInputException("--result", "standard input is already taken by the jobs");
    }
    Source saved = result == null ? null : open(result.getPath());
    InputProblem problem = start.read(input, argument, reader, terminal::print, saved);
    Instance instance = problem.instance();
    terminal.warn(instance.warnings());
    ProgramFolder folder = new ProgramFolder(saveFolder, "contradiction");
    if (chosen == Model.ASSIGNMENT) {
      SecondOpinion opinion = new SecondOpinion(invocation, options.get(), folder, verbose);
      return saved == null ? opinion.onFreshResult(problem) : opinion.onSavedResult(problem, saved);
    }
    Method method = chosen == Model.SCHEME ? Method.SCHEME : Method.AUTO;
    try {
      return report(invocation.engine().get().verify(instance, options.get(), method), folder);
    } catch (InvalidInputException refusal) {
      if (refusal.place().equals("method")) {
        throw new InvalidInputException("method", refusal.problem() + ", or --method assignment");
      }
      throw refusal;
    }
  }

  private Source open(String argument) {
    return Source.of(argument, terminal.in(), input.jobs().settings().encoding(), terminal::print);
  }

  private int verifyProgram(Source source, Supplier<SolveOptions> options) {
    if (model != null || result != null) {
      throw source.fault("is an n-fold program, to which --method and --result do not apply");
    }
    NFoldProgram program = NFoldReader.read(source);
    ProgramFolder folder = new ProgramFolder(saveFolder, "contradiction");
    return report(invocation.engine().get().verify(program, options.get()), folder);
  }

  private int report(Verification verification, ProgramFolder folder) {
    List<Comparison> comparisons = verification.comparisons();
    table(comparisons).print(terminal::print);
    terminal.print("");
    for (int k = 0; k < comparisons.size(); k++) {
      Comparison comparison = comparisons.get(k);
      String ilp = "ILP " + (k + 1);
      comparison.answers().stream()
          .flatMap(answer -> answer.warnings().stream())
          .filter(warning -> !comparison.contradictions().contains(warning))
          .forEach(warning -> terminal.print(ilp + ": " + warning));
      comparison.contradictions().forEach(sentence -> terminal.print(ilp + ": " + sentence));
      if (verbose) {
        comparison.answers().forEach(answer -> answer.notes().forEach(terminal::tell));
      }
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

  private static String conclusion(Verification verification) {
    List<Comparison> all = verification.comparisons();
    long agreed = all.stream().filter(each -> each.verdict() == Verdict.AGREED).count();
    return switch (verification.verdict()) {
      case AGREED ->
          "Passed: the backends agree on "
              + (agreed == all.size() ? "" : agreed + " of ")
              + Words.count(all.size(), "ILP")
              + ".";
      case CONTRADICTED -> "Failed: a backend is at fault, or its answer is contradicted.";
      case INCONCLUSIVE ->
          all.isEmpty()
              ? "Inconclusive: the method gave no ILP to compare. Try --method assignment."
              : "Inconclusive: too few answers could be compared. Raise --time-limit, or add a"
                  + " backend.";
    };
  }
}
