package org.overpack.backend.scip;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The user's own SCIP through JSCIPOpt, by reflection because it has no Maven artifact.
 *
 * <p>jscip checks SCIP's return codes with {@code assert}, so without {@code -ea} a failed call is
 * silent. The outcome of each call that a proof rests on is therefore read back.
 */
final class JscipBinding implements Binding {
  private static final Pattern LIBRARY_VERSION = Pattern.compile("libscip\\.so\\.([0-9.]+)");
  private static final List<String> NEWEST_METHODS =
      List.of(
          "interruptSolve",
          "getStatus",
          "getDualbound",
          "addSolFree",
          "getNOrigVars",
          "getRealParam");

  private final Class<?> scipClass;
  private final Class<?> variableClass;
  private final Object integerType;
  private final Map<String, Method> methods = new HashMap<>();
  private final String version;

  JscipBinding() throws ReflectiveOperationException {
    System.loadLibrary("jscip");
    scipClass = Class.forName("jscip.Scip");
    variableClass = Class.forName("jscip.Variable");
    integerType = Class.forName("jscip.SCIP_Vartype").getField("SCIP_VARTYPE_INTEGER").get(null);
    for (Method method : scipClass.getMethods()) {
      methods.put(method.getName(), method);
    }
    methods.put(
        "setLongintParam", scipClass.getMethod("setLongintParam", String.class, long.class));
    for (String newest : NEWEST_METHODS) {
      if (!methods.containsKey(newest)) {
        throw new NoSuchMethodException("this jscip is too old: it has no Scip." + newest);
      }
    }
    version = "SCIP " + libraryVersion().orElse("of unknown version") + " through jscip";
  }

  static boolean isOnClassPath() {
    return JscipBinding.class.getClassLoader().getResource("jscip/Scip.class") != null;
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public Problem open() {
    try {
      return new JscipProblem(scipClass.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw failure("Scip", e);
    }
  }

  /** jscip does not wrap SCIP's version, but Linux lists the file name of the loaded library. */
  private static Optional<String> libraryVersion() {
    try {
      return LIBRARY_VERSION
          .matcher(Files.readString(Path.of("/proc/self/maps")))
          .results()
          .findFirst()
          .map(match -> match.group(1));
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  private static IllegalStateException failure(String name, ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    return new IllegalStateException("jscip failed in " + name + ": " + cause, e);
  }

  private final class JscipProblem implements Problem {
    private final Object scip;
    private final List<Object> columns = new ArrayList<>();

    JscipProblem(Object scip) {
      this.scip = scip;
      call("create", "overpack");
      call("hideOutput", true);
    }

    @Override
    public void addVariable(double lower, double upper, double cost) {
      columns.add(get("createVar", "x" + columns.size(), lower, upper, cost, integerType));
    }

    @Override
    public void addEquation(int[] variables, double[] coefficients, double rhs) {
      Object[] terms = (Object[]) Array.newInstance(variableClass, variables.length);
      for (int k = 0; k < terms.length; k++) {
        terms[k] = columns.get(variables[k]);
      }
      Object row = get("createConsLinear", "", terms, coefficients, rhs, rhs);
      call("addCons", row);
      call("releaseCons", row);
    }

    @Override
    public void setStart(double[] values) {
      Object start = get("createSol");
      for (int j = 0; j < values.length; j++) {
        call("setSolVal", start, columns.get(j), values[j]);
      }
      call("addSolFree", start);
    }

    @Override
    public Outcome solve(Map<String, Object> parameters) {
      // A lost row only relaxes the program, but a lost variable would make the bound false.
      require(get("getNOrigVars").equals(columns.size()), "take every variable");
      parameters.forEach(
          (name, value) -> {
            call("set" + type(value) + "Param", name, value);
            require(get("get" + type(value) + "Param", name).equals(value), "set " + name);
          });
      call("solve");
      String status = get("getStatus").toString();
      require(!status.equals("SCIP_STATUS_UNKNOWN"), "finish its solve");
      return new Outcome(
          status.equals("SCIP_STATUS_INFEASIBLE"),
          Optional.ofNullable(call("getBestSol")).map(this::values),
          (double) get("getDualbound"));
    }

    @Override
    public void interrupt() {
      call("interruptSolve");
    }

    @Override
    public void close() {
      columns.forEach(variable -> call("releaseVar", variable));
      call("free");
    }

    private double[] values(Object solution) {
      return columns.stream().mapToDouble(x -> (double) get("getSolVal", solution, x)).toArray();
    }

    private static void require(boolean done, String what) {
      if (!done) {
        throw new IllegalStateException("SCIP did not " + what + ", and jscip gave no reason");
      }
    }

    private static String type(Object value) {
      if (value instanceof Boolean) {
        return "Bool";
      }
      if (value instanceof Character) {
        return "Char";
      }
      if (value instanceof Double) {
        return "Real";
      }
      return value instanceof Long ? "Longint" : "Int";
    }

    private Object get(String name, Object... arguments) {
      return Objects.requireNonNull(call(name, arguments), name);
    }

    private @Nullable Object call(String name, Object... arguments) {
      try {
        return Objects.requireNonNull(methods.get(name), name).invoke(scip, arguments);
      } catch (ReflectiveOperationException e) {
        throw failure(name, e);
      }
    }
  }
}
