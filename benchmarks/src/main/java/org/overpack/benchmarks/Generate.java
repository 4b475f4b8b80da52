package org.overpack.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.benchmarks.inputs.GeneratedFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Saves generated instances, for the command line or another solver. */
@Command(name = "generate", description = "Writes generated instances as JSON.")
final class Generate implements Callable<Integer> {
  @Mixin Selection selection = new Selection("plain");

  @Parameters(paramLabel = "FOLDER", description = "Gets one file for each instance.")
  Path output = Path.of(".");

  @Override
  public Integer call() throws IOException {
    if (selection.folder != null) {
      throw new InvalidInputException("--folder", "only generated instances can be written");
    }
    Map<String, Supplier<Instance>> instances = selection.instances();
    Files.createDirectories(output);
    for (Map.Entry<String, Supplier<Instance>> entry : instances.entrySet()) {
      GeneratedFiles.write(entry.getValue().get(), output.resolve(entry.getKey() + ".json"));
    }
    return 0;
  }
}
