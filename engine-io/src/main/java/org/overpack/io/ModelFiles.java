package org.overpack.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.io.input.Source;
import org.overpack.io.json.InstanceWriter;
import org.overpack.io.json.NFoldReader;
import org.overpack.io.json.NFoldWriter;
import org.overpack.io.output.LpFile;
import org.overpack.io.output.OutputFile;
import org.overpack.io.output.PlanFiles;
import org.overpack.spi.NFoldProgram;

/**
 * Writes instances, and reads and writes n-fold programs. A file is replaced whole or not at all,
 * and each method throws {@link InvalidInputException} for one that it cannot read or write.
 *
 * <pre>{@code
 * ModelFiles.writeInstance(Input.read(jobs, machines).instance(), Path.of("day.json"));
 * NFoldProgram program = ModelFiles.readProgram(Path.of("program.json"));
 * }</pre>
 */
public final class ModelFiles {
  private ModelFiles() {}

  /** Writes an instance as {@code .json}. One with a rule in Java is refused. */
  public static void writeInstance(Instance instance, Path file) {
    PlanFiles.requireFormat("file", file, List.of("json"));
    OutputFile.reserve(file, List.of()).writeText(out -> InstanceWriter.write(out, instance));
  }

  /** Reads an n-fold program in JSON. */
  public static NFoldProgram readProgram(Path file) {
    return NFoldReader.read(
        Source.of(Input.argument(file), InputStream.nullInputStream(), null, note -> {}));
  }

  /** Writes an n-fold program as {@code .json}, or as {@code .lp} for other solvers. */
  public static void writeProgram(NFoldProgram program, Path file) {
    PlanFiles.requireFormat("file", file, List.of("json", "lp"));
    OutputFile.reserve(file, List.of())
        .writeText(
            OutputFile.extension(file).equals("lp")
                ? out -> LpFile.write(out, program)
                : out -> NFoldWriter.write(out, program));
  }
}
