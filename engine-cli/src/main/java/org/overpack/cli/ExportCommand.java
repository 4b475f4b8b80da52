package org.overpack.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Method;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.io.json.InstanceWriter;
import org.overpack.io.output.OutputFile;
import org.overpack.io.output.PlanFiles;
import org.overpack.proof.AssignmentModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code overpack export}. */
@Command(
    description = "Writes any input as an instance in JSON, or as an LP file for other solvers.",
    customSynopsis = {
      "overpack export INSTANCE FILE",
      "       overpack export --jobs FILE --machines FILE FILE"
    },
    footer = {
      "  overpack export examples/theatre-rules.json model.lp",
      "  overpack export --jobs examples/cases.csv --machines examples/rooms.csv day.json"
    })
final class ExportCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..2",
      description = "The instance (- is standard input), then the .json or .lp file to write.")
  private List<File> files = new ArrayList<>();

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private StartOption start = new StartOption();

  /** Read by {@link InputOptions}, as the option of a search is. */
  @Option(names = "--seed", paramLabel = "N", description = "Seeds the drawn sizes. Default: 0.")
  @Nullable Long seed;

  ExportCommand(Invocation invocation) {
    this.invocation = invocation;
    terminal = invocation.terminal();
  }

  @Override
  public Integer call() {
    if (files.size() == 1 && !input.hasTables()) {
      throw new InvalidInputException("export", "needs an instance, then a .json or .lp to write");
    }
    Path target = JobOptions.pathOf(files.get(files.size() - 1).getPath());
    PlanFiles.requireFormat("export", target, List.of("json", "lp"));
    String argument = input.instance(files.subList(0, files.size() - 1));
    List<Path> inputs = new ArrayList<>(input.paths(List.of(argument)));
    inputs.addAll(start.paths());
    OutputFile file = OutputFile.reserve(target, inputs);

    Instance instance = start.read(input, argument, terminal, terminal::print, null).instance();
    terminal.warn(instance.warnings());
    if (OutputFile.extension(target).equals("json")) {
      file.writeText(out -> InstanceWriter.write(out, instance));
      terminal.print("Wrote the instance to " + target);
    } else {
      file.writeText(model(instance)::writeLp);
      terminal.print("Wrote the assignment model to " + target);
    }
    return ExitCode.OK;
  }

  /** The cost of any plan limits how many optional machines the model needs. */
  private AssignmentModel model(Instance instance) {
    Result greedy =
        invocation
            .engine()
            .get()
            .solve(instance, SolveOptions.defaults().withMethod(Method.GREEDY));
    return greedy.hasPlan()
        ? AssignmentModel.of(instance, greedy.plan())
        : AssignmentModel.of(instance);
  }
}
