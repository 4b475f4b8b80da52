package org.overpack.proof.assignment;

import java.io.IOException;
import java.io.Writer;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overpack.proof.assignment.LinearModel.Constraint;
import org.overpack.proof.assignment.LinearModel.Variable;
import org.overpack.proof.exact.Rational;

/**
 * Writes a {@link LinearModel} in the CPLEX LP format, with names such as {@code put.hip.main_1}.
 */
public final class LpText {
  /** The variable that carries the constant, since solvers disagree on how to read a bare one. */
  private static final String BASE = "alwaysOpen";

  /** CBC takes names of 100 characters, and a name has up to three ids. */
  private static final int LONGEST_ID = 26;

  private static final MathContext DIGITS = new MathContext(20);
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern NOT_IN_NAMES = Pattern.compile("[^A-Za-z0-9]");
  private static final String PREFACE =
      """
      \\ The assignment model of an Overpack instance. The objective is the cost of the plan.
      \\   put.JOB.MACHINE      copies of a job, or a whole together group, on a machine
      \\   skip.JOB             copies that are left out
      \\   open.MACHINE         1 if the machine holds any job
      \\   overtime.MACHINE     its load above its capacity; _s1, _s2, ... name the scenarios
      \\   late.MACHINE_sN      1 if it has overtime in that scenario
      \\   setup.NAME.MACHINE   1 if it pays for that setup
      \\   alwaysOpen           always 1; it pays for the machines that are not optional
      \\ In a row, each size and each capacity includes one changeover.
      """;

  private final Writer out;
  private final Set<String> taken = new HashSet<>();
  private final List<String> names = new ArrayList<>();

  private LpText(Writer out) {
    this.out = out;
  }

  /** Writes the model. A number with more digits is rounded to 20. */
  public static void write(Writer out, LinearModel model) throws IOException {
    new LpText(out).write(model);
  }

  private void write(LinearModel model) throws IOException {
    model.variables().forEach(variable -> names.add(name(variable.name())));
    out.append(PREFACE).append("Minimize\n cost:");
    term(model.constant(), BASE);
    for (Variable variable : model.variables()) {
      term(variable.cost(), name(variable));
    }
    out.append("\nSubject To\n base: " + BASE + " = 1\n");
    for (Constraint row : model.rows()) {
      out.append(' ').append(name(row.name())).append(':');
      if (row.terms().isEmpty()) {
        term(Rational.ZERO, BASE);
      }
      for (Map.Entry<Variable, Rational> entry : row.terms().entrySet()) {
        term(entry.getValue(), name(entry.getKey()));
      }
      out.append(row.isEquation() ? " = " : " <= ").append(number(row.rhs())).append('\n');
    }
    out.append("Bounds\n");
    for (Variable variable : model.variables()) {
      out.append(" 0 <= " + name(variable) + " <= " + number(variable.upper()) + "\n");
    }
    out.append("General\n " + BASE + "\n");
    for (Variable variable : model.variables()) {
      out.append(variable.isCount() ? " " + name(variable) + "\n" : "");
    }
    out.append("End\n");
  }

  /** One term to a line, since some solvers limit a line's length. */
  private void term(Rational coefficient, String name) throws IOException {
    boolean negative = coefficient.signum() < 0;
    out.append(negative ? "\n  - " : "\n  + ")
        .append(number(negative ? coefficient.times(-1) : coefficient))
        .append(' ')
        .append(name);
  }

  private static String number(Rational value) {
    return value.decimal().round(DIGITS).toPlainString();
  }

  private String name(Variable variable) {
    return names.get(variable.index());
  }

  /** A new name in the characters that every solver reads. Ids that become alike get a number. */
  private String name(List<String> parts) {
    String name = parts.stream().map(LpText::plain).collect(Collectors.joining("."));
    String unique = name;
    while (!taken.add(unique)) {
      unique = name + "~" + taken.size();
    }
    return unique;
  }

  private static String plain(String id) {
    String bare = ACCENTS.matcher(Normalizer.normalize(id, Normalizer.Form.NFD)).replaceAll("");
    String plain = NOT_IN_NAMES.matcher(bare).replaceAll("_");
    int half = LONGEST_ID / 2;
    // Long ids, such as those of tests, mostly differ at one of their ends.
    return plain.length() <= LONGEST_ID
        ? plain
        : plain.substring(0, half - 1) + "_" + plain.substring(plain.length() - half);
  }
}
