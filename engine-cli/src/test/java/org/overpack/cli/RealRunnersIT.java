package org.overpack.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs pytest and Surefire on each shard of a suite whose tests write down that they ran. */
class RealRunnersIT {
  private static final String CONFTEST =
      """
      import pytest

      @pytest.fixture(autouse=True)
      def log(request):
          with open("ran.log", "a", encoding="utf-8") as out:
              out.write(request.node.nodeid + "\\n")
      """;

  private static final String PYTHON_TESTS =
      """
      import pytest
      from base import Base

      class TestChild(Base):
          class TestNested:
              def test_inner(self): pass

      def test_plain(): pass

      @pytest.mark.parametrize("text", ["a b", "x.Y", "c::d", "e/f[1]"])
      def test_each(text): pass
      """;

  private static final String JAVA_BASE =
      """
      package app;
      public abstract class Base {
        public static void ran(String name) throws Exception {
          try (var out = new java.io.FileWriter("ran.log", true)) { out.write(name + "\\n"); }
        }
        @org.junit.jupiter.api.Test public void inherited() throws Exception { ran(getClass().getName()); }
      }
      """;

  private static final String JAVA_TESTS =
      """
      package app;
      import org.junit.jupiter.api.*;
      import org.junit.jupiter.params.*;
      import org.junit.jupiter.params.provider.*;
      @DisplayName("A name for people")
      class UnitTest extends Base {
        @BeforeAll static void setUp() throws Exception { Thread.sleep(300); }
        @ParameterizedTest @ValueSource(ints = {1, 2})
        void each(int k) throws Exception { ran("each " + k); }
        @Nested @DisplayName("when nested")
        class Inner { @Test void inner() throws Exception { ran("inner"); } }
      }
      """;

  @TempDir Path folder;

  @Test
  void pytestRunsEveryTestOnce() throws Exception {
    List<String> pytest = pytest();
    write("pytest.ini", "[pytest]\n");
    write("tests/conftest.py", CONFTEST);
    write("tests/base.py", "class Base:\n    def test_inherited(self): pass\n");
    write("tests/test_old.py", PYTHON_TESTS);
    write("tests/test_gone.py", "def test_gone(): pass\n");
    // This family gives an inherited test the file of its base class.
    run(pytest, "--junitxml=report.xml", "-o", "junit_family=xunit1");
    List<String> timed = ran();
    assertEquals(8, timed.size());
    Object[] options = {"--runner=pytest", "--jobs", folder.resolve("report.xml")};
    assertEquals(timed, onEachShard(shard -> run(pytest, shard), options));

    Files.delete(folder.resolve("tests/test_gone.py"));
    write("tests/test_new.py", "def test_untimed(): pass\n");
    Path list = write("list.txt", run(pytest, "--collect-only", "-q"));
    List<String> all =
        timed.stream()
            .map(id -> id.contains("gone") ? "tests/test_new.py::test_untimed" : id)
            .sorted()
            .toList();
    for (String level : List.of("test", "class", "file")) {
      Object[] more = {"--tests", list, "--group-by", level};
      assertEquals(all, onEachShard(shard -> run(pytest, shard), Cli.join(options, more)), level);
    }
  }

  /** Debian's package belongs to the system's Python, which may not be first on the path. */
  private List<String> pytest() throws InterruptedException {
    for (String python : List.of("/usr/bin/python3", "python3", "python")) {
      try {
        if (start(List.of(python, "-c", "import pytest")).waitFor() == 0) {
          return List.of(python, "-m", "pytest", "-p", "no:cacheprovider");
        }
      } catch (IOException missing) {
        continue;
      }
    }
    return abort("pytest is not installed");
  }

  @Test
  void surefireRunsEveryTestOnce() throws Exception {
    // The project's own parent has the releases of Surefire and JUnit that are at hand offline.
    Path parent = folder.toRealPath().relativize(Path.of("..", "pom.xml").toRealPath());
    write(
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion><artifactId>sample</artifactId>
          <parent><groupId>org.overpack</groupId><artifactId>overpack</artifactId>
            <version>%s</version><relativePath>%s</relativePath></parent></project>
        """
            .formatted(System.getProperty("overpack.version"), parent));
    write("src/test/java/app/Base.java", JAVA_BASE);
    write("src/test/java/app/UnitTest.java", JAVA_TESTS);
    write("src/test/java/x/app/UnitTest.java", "package x.app; class UnitTest extends app.Base {}");
    compile();
    List<String> maven =
        List.of(
            Path.of(
                    System.getProperty("maven.home"),
                    "bin",
                    File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                .toString(),
            "--offline",
            "--quiet",
            "-Dmaven.repo.local=" + System.getProperty("localRepository"),
            "surefire:test");
    run(maven);
    List<String> all = new ArrayList<>(ran());
    assertEquals(List.of("app.UnitTest", "each 1", "each 2", "inner", "x.app.UnitTest"), all);
    Path reports = Files.move(folder.resolve("target/surefire-reports"), folder.resolve("reports"));

    write("src/test/java/app/NewTest.java", "package app; class NewTest extends Base {}");
    compile();
    all.add(0, "app.NewTest");
    List<String> sources = sources().stream().filter(name -> name.endsWith("Test.java")).toList();
    Path list = write("list.txt", String.join("\n", sources));
    Shard runner = shard -> run(maven, "-Dtest=" + String.join(",", shard));
    assertEquals(all, onEachShard(runner, "--runner=surefire", "--jobs", reports, "--tests", list));
  }

  private List<String> sources() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("src"))) {
      return files.filter(Files::isRegularFile).map(Path::toString).toList();
    }
  }

  private void compile() throws IOException {
    Path classes = Files.createDirectories(folder.resolve("target/test-classes"));
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    arguments.addAll(sources());
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
  }

  private interface Shard {
    void run(String[] arguments) throws Exception;
  }

  /** The tests that ran on two shards, as often as they did. */
  private List<String> onEachShard(Shard runner, Object... options) throws Exception {
    for (int shard = 1; shard <= 2; shard++) {
      Object[] pick = {"balance", "--machines=2", "--pick", shard};
      String printed = Cli.run(Cli.join(pick, options)).expect(0).out();
      assertFalse(printed.isEmpty());
      runner.run(printed.split("\n", 0));
    }
    return ran();
  }

  private List<String> ran() throws IOException {
    List<String> tests = Files.readAllLines(folder.resolve("ran.log")).stream().sorted().toList();
    Files.delete(folder.resolve("ran.log"));
    return tests;
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private String run(List<String> program, String... arguments) throws Exception {
    int code = start(Stream.concat(program.stream(), Stream.of(arguments)).toList()).waitFor();
    String output = Files.readString(folder.resolve("output.txt"));
    assertEquals(0, code, output);
    return output;
  }

  private Process start(List<String> command) throws IOException {
    ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
    process.environment().put("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1");
    process.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    return process
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output.txt").toFile())
        .start();
  }
}
