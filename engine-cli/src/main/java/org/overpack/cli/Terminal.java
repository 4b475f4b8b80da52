package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.List;
import org.overpack.api.InvalidInputException;
import org.overpack.io.text.Words;

/**
 * The three standard streams. Every line for people passes through here, so that no name can send
 * control characters to the screen.
 *
 * @param interactive whether standard error is a screen
 */
record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
  static Terminal ofProcess() {
    // Java cannot ask about standard error alone, so the Unix launcher does.
    String told = System.getProperty("overpack.terminal");
    Console console = told == null ? System.console() : null;
    Charset charset = console == null ? UTF_8 : console.charset();
    return new Terminal(
        System.in,
        new PrintWriter(writer(FileDescriptor.out, charset)),
        new PrintWriter(writer(FileDescriptor.err, charset), true),
        console != null || Boolean.parseBoolean(told));
  }

  private static Writer writer(FileDescriptor stream, Charset charset) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(stream), charset), 1 << 16);
  }

  /** A line on standard output. */
  void print(String line) {
    out.println(Words.visible(line));
  }

  /** A line for another program, which ends in a line feed on every system. */
  void pipe(String line) {
    out.print(Words.visible(line) + "\n");
  }

  /** A line on standard error. */
  void tell(String line) {
    out.flush();
    err.println(Words.visible(line));
  }

  void warn(List<String> warnings) {
    for (String warning : warnings) {
      tell("overpack: warning: " + warning);
    }
  }

  /** Reports a failure and returns its exit code. Only our own faults get a stack trace. */
  int fail(Exception failure) {
    if (failure instanceof InvalidInputException) {
      tell("overpack: " + failure.getMessage());
      return ExitCode.BAD_INPUT;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      tell("overpack: internal error: " + cause);
      for (StackTraceElement frame : cause.getStackTrace()) {
        tell("    at " + frame);
      }
    }
    return ExitCode.FAILED;
  }

  /** Flushes, and fails if the output did not arrive, as on a full disk. */
  int finish() {
    boolean lost = out.checkError();
    if (lost) {
      tell("overpack: standard output could not be written");
    }
    err.flush();
    return lost ? ExitCode.FAILED : ExitCode.OK;
  }
}
