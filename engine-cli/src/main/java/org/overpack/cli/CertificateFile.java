package org.overpack.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.io.output.OutputFile;
import picocli.CommandLine.Option;

/** The certificate that {@code overpack solve} writes. */
final class CertificateFile {
  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Also write a proof of the lower bound, for check --certificate.")
  private @Nullable Path path;

  private @Nullable OutputFile file;

  /** Checks that the file can be written, and is no input and no other output. */
  void reserve(int instances, List<Path> inputs, ResultFiles others) {
    if (path == null) {
      return;
    }
    if (instances > 1) {
      throw new InvalidInputException(
          "--certificate", "holds one proof, but there are " + instances + " instances");
    }
    file = OutputFile.reserve(path, inputs);
    if (others.includes(file)) {
      throw new InvalidInputException("--certificate", "must be a file of its own, but is " + path);
    }
  }

  /** Runs a solve, which writes the certificate if one is wanted. */
  Result solve(SolveOptions options, Function<SolveOptions, Result> solver) {
    if (file == null) {
      return solver.apply(options);
    }
    List<Result> result = new ArrayList<>(1);
    file.writeBytes(
        out -> {
          try {
            result.add(solver.apply(options.withCertificate(out)));
          } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
          }
        });
    return result.get(0);
  }
}
