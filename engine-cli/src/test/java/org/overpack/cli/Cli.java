package org.overpack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.overpack.engine.Engine;

/** One run of the command line inside the test's process. */
record Cli(int code, String out, String err) {
  static final Path EXAMPLES = Path.of("..", "examples");
  static final Path FROZEN = Path.of("src", "test", "resources", "version-1");

  private static final Engine ENGINE = Engine.create();
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  static Cli run(Object... args) {
    return piped("", args);
  }

  static Cli piped(String stdin, Object... args) {
    return on(ENGINE, stdin, args);
  }

  static Cli on(Engine engine, String stdin, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(stdin.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            false);
    int code =
        Main.run(
            new Invocation(terminal, new Interruption(), () -> engine),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  static Object[] join(Object[] start, Object[] more) {
    return Stream.concat(Arrays.stream(start), Arrays.stream(more)).toArray();
  }

  static JsonNode parse(String json) {
    try {
      return MAPPER.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode json() {
    assertEquals(1, out.lines().count(), this::toString);
    return parse(out);
  }

  /** Asserts the exit code, and that each part was printed on one of the streams. */
  Cli expect(int expectedCode, String... parts) {
    assertEquals(expectedCode, code, this::toString);
    for (String part : parts) {
      assertTrue((out + err).contains(part), () -> "no " + part + " in " + this);
    }
    assertFalse(err.contains("internal error"), err);
    return this;
  }
}
