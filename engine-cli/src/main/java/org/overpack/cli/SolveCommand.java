package org.overpack.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Method;
import org.overpack.api.SolveOptions;
import org.overpack.api.Ties;
import org.overpack.io.input.Flag;
import org.overpack.io.input.Interpretation;
import org.overpack.io.input.Settings;
import org.overpack.io.output.ProgramFolder;
import org.overpack.io.plan.InputProblem;
import org.overpack.io.plan.SolvedProblem;
import org.overpack.io.text.Words;
import org.overpack.spi.NFoldProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack solve}. */
@Command(
    description = "Finds a plan, and proves how close it is to the best.",
    footer = {
      "  overpack solve examples/surgery-day.json",
      "  overpack solve examples/theatre-week.xlsx --report week.html",
      "  overpack solve --jobs examples/cases.csv --machines examples/rooms.csv --report plan.html",
      "  overpack solve --jobs examples/cases.csv --machines 4x480 --epsilon 0.01 --json",
      "  overpack solve --jobs examples/week/cases.csv --machines examples/week/rooms.csv \\",
      "      --each Date --current Room --max-moves 3 --output-rows plan.xlsx"
    })
final class SolveCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description =
          "Instances as JSON or BPPLIB text, or workbooks with all their tables; - is standard input.")
  private List<File> files = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Methods.class,
      description = "${COMPLETION-CANDIDATES}. Default: auto.")
  private Method method = Method.AUTO;

  @Option(
      names = "--ties",
      paramLabel = "even|packed",
      description =
          "Among equal plans, even loads (the default), or the spare room in one piece (the default with --stock).")
  private @Nullable String ties;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private BackendOption backend = new BackendOption();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private StartOption start = new StartOption();
  @Mixin private ResultFiles resultFiles = new ResultFiles();
  @Mixin private CertificateFile certificate = new CertificateFile();
  @Mixin private final Display display;

  @Option(
      names = "--dump-ilps",
      paramLabel = "DIR",
      description = "Write each ILP as n-fold JSON and as an LP file.")
  private @Nullable Path dumpFolder;

  SolveCommand(Invocation invocation) {
    this.invocation = invocation;
    terminal = invocation.terminal();
    display = new Display(invocation);
  }

  @Override
  public Integer call() throws IOException {
    // A bad option is refused before any input is read.
    options(Settings.NONE);
    List<String> instances = input.instances(files);
    List<Path> inputs = new ArrayList<>(input.paths(instances));
    inputs.addAll(start.paths());
    resultFiles.reserve(instances.size(), inputs);
    certificate.reserve(instances.size(), inputs, resultFiles);
    Consumer<NFoldProgram> dumper =
        dumpFolder == null ? null : dumper(new ProgramFolder(dumpFolder, "ilp"));
    return invocation.each(instances, display.isJson(), instance -> solve(instance, dumper));
  }

  /** The options as typed, over those that were saved with the input. */
  private SolveOptions options(Settings saved) {
    String order = saved.with(Flag.TIES, ties).text(Flag.TIES);
    if (order != null && !order.matches("(?i)even|packed")) {
      throw Settings.fault(Flag.TIES, "must be even or packed, but is " + Words.quoted(order));
    }
    boolean packed = order == null ? saved.isOn(Flag.STOCK) : order.equalsIgnoreCase("packed");
    return backend
        .applyTo(search.options(saved))
        .withMethod(method)
        .withTies(packed ? Ties.PACKED : Ties.EVEN);
  }

  private Consumer<NFoldProgram> dumper(ProgramFolder folder) {
    return program -> {
      try {
        folder.save(program);
      } catch (InvalidInputException e) {
        terminal.warn(List.of(e.place() + ": " + e.problem()));
      }
    };
  }

  private int solve(String argument, @Nullable Consumer<NFoldProgram> dumper) throws IOException {
    display.begin();
    InputProblem problem = start.read(input, argument, terminal, display::note, null);
    resultFiles.checkFit(problem);
    Instance instance = problem.instance();
    Interpretation read = problem.reading().interpretation();
    SolveOptions options =
        dumper == null
            ? options(read.settings())
            : options(read.settings()).withIlpListener(dumper);
    SolvedProblem answer =
        display.watch(
            problem,
            options,
            watched ->
                certificate.solve(watched, all -> invocation.engine().get().solve(instance, all)));
    Interpretation judged = problem.reading().interpretation(answer.result());
    judged.requireCertainty();
    display.print(answer);
    // The doubts about the input alone were shown before the search.
    terminal.warn(judged.warnings().subList(read.doubts().size(), judged.doubts().size()));
    resultFiles.write(answer, terminal);
    return answer.result().hasPlan() ? ExitCode.OK : ExitCode.NO_PLAN;
  }

  /** The names that help and completion offer. */
  static final class Methods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "scheme", "greedy").iterator();
    }
  }
}
