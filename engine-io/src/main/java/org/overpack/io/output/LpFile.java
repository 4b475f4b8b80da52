package org.overpack.io.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.overpack.io.text.Words;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/** Writes an n-fold program in the CPLEX LP format. Variable j of brick b is {@code xb_j}. */
public final class LpFile {
  /** Fixed at 0. It opens every sum, since the format has no empty ones. */
  private static final String ZERO = "zero";

  private LpFile() {}

  /** Writes the program, with its legend as comments. */
  public static void write(Writer out, NFoldProgram program) throws IOException {
    for (String line : program.legend()) {
      // Some solvers limit a line's length.
      for (String part : Words.visible(line).split("(?<=\\G.{200})", -1)) {
        out.append("\\ ").append(part).append('\n');
      }
    }
    StringBuilder objective = new StringBuilder();
    StringBuilder localRows = new StringBuilder();
    StringBuilder bounds = new StringBuilder();
    StringBuilder names = new StringBuilder();
    List<StringBuilder> global = sums(program.globalRows());
    for (int b = 0; b < program.bricks().size(); b++) {
      Brick brick = program.bricks().get(b);
      List<StringBuilder> local = sums(brick.localRows());
      for (int j = 0; j < brick.width(); j++) {
        String name = "x" + b + "_" + j;
        objective.append(term(brick.cost(j), name));
        addColumn(global, brick.global(j), name);
        addColumn(local, brick.local(j), name);
        bounds.append(" " + brick.lower(j) + " <= " + name + " <= " + brick.upper(j) + "\n");
        names.append(' ').append(name).append('\n');
      }
      for (int row = 0; row < local.size(); row++) {
        localRows.append(equation("local" + b + "_" + row, local.get(row), brick.localRhs(row)));
      }
    }
    out.append("Minimize\n cost: 0 " + ZERO).append(objective).append("\nSubject To\n");
    for (int row = 0; row < global.size(); row++) {
      out.append(equation("global" + row, global.get(row), program.rhs(row)));
    }
    out.append(localRows).append(" fixed: " + ZERO + " = 0\n");
    out.append("Bounds\n").append(bounds);
    out.append("General\n " + ZERO + "\n").append(names).append("End\n");
  }

  private static List<StringBuilder> sums(int rows) {
    return Stream.generate(StringBuilder::new).limit(rows).toList();
  }

  private static void addColumn(List<StringBuilder> sums, SparseColumn column, String name) {
    for (int k = 0; k < column.size(); k++) {
      sums.get(column.row(k)).append(term(column.value(k), name));
    }
  }

  /** One term to a line, since some solvers limit a line's length. */
  private static String term(long coefficient, String name) {
    return (coefficient < 0 ? "\n  " : "\n  +") + coefficient + " " + name;
  }

  private static String equation(String name, StringBuilder sum, long rhs) {
    return " " + name + ": 0 " + ZERO + sum + " = " + rhs + "\n";
  }
}
