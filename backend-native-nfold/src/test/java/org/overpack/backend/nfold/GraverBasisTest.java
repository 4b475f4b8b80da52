package org.overpack.backend.nfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.ChoiceBlock;
import org.overpack.backend.nfold.graver.LocalMatrix;
import org.overpack.backend.nfold.graver.Step;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.SparseColumn;

class GraverBasisTest {
  private final WorkMeter meter = new WorkMeter(NFoldLimits.within(Duration.ofMinutes(1)));

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/graver-bases.csv", maxCharsPerColumn = 100_000)
  void equalsTheBasisOf4ti2(String matrix, String basis) {
    Set<Step> expected = new HashSet<>();
    for (long[] element : parse(basis)) {
      expected.add(Step.dense(element));
      expected.add(Step.dense(element).times(-1));
    }
    List<Step> computed = local(parse(matrix)).orElseThrow().graverBasis();
    assertEquals(expected, new HashSet<>(computed));
    assertEquals(expected.size(), computed.size());
  }

  @Test
  void closedFormOfAChoiceEqualsCompletion() {
    long[] ones = {1, 1, 1, 1, 1, 1};
    Set<Step> closedForm = new HashSet<>();
    VariableBounds box = new VariableBounds(new long[6], new long[] {6, 6, 6, 6, 6, 6});
    new ChoiceBlock(0, 6, 6).steps(ones, new long[6], box, 1, 0, meter, closedForm::add);
    assertEquals(new HashSet<>(local(ones).orElseThrow().graverBasis()), closedForm);
  }

  @Test
  void givesUpOnAHugeBasis() {
    assertTrue(local(new long[] {101, 233, 397, 541, 659, 787, 911, 1009}).isEmpty());
  }

  @Test
  void solvesLocalRowsInIntegersOnly() {
    LocalMatrix matrix = local(new long[] {6, 10}).orElseThrow();
    assertTrue(matrix.solve(new long[] {7}).isEmpty());
    long[] solution = matrix.solve(new long[] {-8}).orElseThrow();
    assertEquals(-8, 6 * solution[0] + 10 * solution[1]);
  }

  private Optional<LocalMatrix> local(long[]... rows) {
    List<SparseColumn> columns =
        IntStream.range(0, rows[0].length)
            .mapToObj(
                j -> SparseColumn.dense(Arrays.stream(rows).mapToLong(row -> row[j]).toArray()))
            .toList();
    return LocalMatrix.of(columns, rows.length, 20_000_000, meter);
  }

  private static long[][] parse(String rows) {
    return Arrays.stream(rows.split("; "))
        .filter(row -> !row.isEmpty())
        .map(row -> Arrays.stream(row.split(" ")).mapToLong(Long::parseLong).toArray())
        .toArray(long[][]::new);
  }
}
