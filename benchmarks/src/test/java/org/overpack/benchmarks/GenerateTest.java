package org.overpack.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.overpack.api.Instance;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.io.Input;

class GenerateTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Family.class)
  void aSavedInstanceReadsAsItWasGenerated(Family family) {
    assertEquals(0, generate(family + "-6"));
    Instance saved = Input.read(folder.resolve(family + "-6.json")).instance();
    assertEquals(fields(family.generate(6, 1)), fields(saved));
  }

  @Test
  void anUnknownNameWritesNothing() {
    assertEquals(2, generate("tight-6,tihgt"));
    assertFalse(Files.exists(folder.resolve("tight-6.json")));
  }

  private int generate(String names) {
    return Benchmarks.commandLine().execute("generate", "--instances", names, folder.toString());
  }

  private static List<String> amounts(Map<String, BigDecimal> amounts) {
    return amounts.entrySet().stream()
        .map(e -> e.getKey() + "=" + e.getValue().doubleValue())
        .toList();
  }

  private static List<String> fields(Instance instance) {
    Stream<List<?>> jobs =
        instance.jobs().stream()
            .map(
                j ->
                    List.of(
                        j.id(),
                        j.size().doubleValue(),
                        j.count(),
                        j.only(),
                        j.together(),
                        j.apart(),
                        amounts(j.uses()),
                        j.skipCost().map(Number::doubleValue),
                        j.on(),
                        j.isPinned(),
                        j.moveCost().doubleValue(),
                        j.scenarios().stream().map(Number::doubleValue).toList()));
    Stream<List<?>> machines =
        instance.machines().stream()
            .map(
                m ->
                    List.of(
                        m.id(),
                        m.capacity().doubleValue(),
                        m.fixedCost().doubleValue(),
                        m.overtimeRate().map(Number::doubleValue),
                        m.maxOvertime().map(Number::doubleValue),
                        m.count(),
                        m.isOptional(),
                        m.tags(),
                        amounts(m.limits()),
                        m.maxJobs(),
                        m.maxRisk()));
    return Stream.concat(Stream.concat(jobs, machines), Stream.of(instance.maxMoves()))
        .map(Object::toString)
        .toList();
  }
}
