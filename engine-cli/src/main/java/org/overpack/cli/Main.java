package org.overpack.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.overpack.engine.Engine;
import org.overpack.io.input.HeapWatch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code overpack} command. */
@Command(
    name = "overpack",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Puts jobs on machines at the least fixed and overtime cost, with a proven gap.",
    footerHeading = "%nExamples:%n",
    footer = {"  overpack solve examples/surgery-day.json", "  overpack solve --help"})
public final class Main {
  private static final List<String> COMMANDS =
      List.of("solve", "balance", "check", "verify", "export", "backends", "nfold", "completion");

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    // No option has these types, and loading their converters slows every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Results go straight to the file descriptor, so a backend that prints cannot spoil them.
    System.setOut(System.err);
    // The engine is wired on another thread while the options and the input are read.
    CompletableFuture<Engine> engine =
        CompletableFuture.supplyAsync(Engine::create, task -> new Thread(task, "wiring").start());
    Interruption interruption = Interruption.install();
    int code = ExitCode.FAILED;
    try {
      code = run(new Invocation(Terminal.ofProcess(), interruption, engine::join), args);
    } finally {
      interruption.finish(code);
    }
    System.exit(code);
  }

  static int run(Invocation invocation, String... args) {
    Terminal terminal = invocation.terminal();
    CommandLine line = new CommandLine(new Main());
    // Reading a command's annotations takes time, so only the one that is called is added.
    boolean one = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : one ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(name, command(name, invocation));
      OptionGroups.install(Objects.requireNonNull(line.getSubcommands().get(name)));
    }
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setParameterExceptionHandler((fault, ignored) -> misused(fault, terminal))
        .setExecutionExceptionHandler((failure, command, parsed) -> terminal.fail(failure));
    int code;
    try {
      code = line.execute(args);
    } catch (OutOfMemoryError e) {
      code = terminal.fail(HeapWatch.tooSmall("the input"));
    }
    return Math.max(code, terminal.finish());
  }

  private static Object command(String name, Invocation invocation) {
    return switch (name) {
      case "solve" -> new SolveCommand(invocation);
      case "balance" -> new BalanceCommand(invocation);
      case "check" -> new CheckCommand(invocation);
      case "verify" -> new VerifyCommand(invocation);
      case "export" -> new ExportCommand(invocation);
      case "backends" -> new BackendsCommand(invocation);
      case "nfold" -> new NFoldCommand(invocation);
      default -> new CompletionCommand(invocation);
    };
  }

  private static int misused(ParameterException fault, Terminal terminal) {
    String message = String.valueOf(fault.getMessage());
    terminal.tell(
        "overpack: " + message.replaceFirst("is not (a long|an int)$", "is not a whole number"));
    UnmatchedArgumentException.printSuggestions(fault, terminal.err());
    CommandLine command = fault.getCommandLine();
    if (command.getParent() == null) {
      command.usage(terminal.err());
    } else {
      terminal.tell("See overpack " + command.getCommandName() + " --help");
    }
    return ExitCode.BAD_INPUT;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"overpack " + (version == null ? "(not packaged)" : version)};
    }
  }
}
