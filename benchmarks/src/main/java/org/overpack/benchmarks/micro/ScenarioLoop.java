package org.overpack.benchmarks.micro;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.overpack.engine.problem.ScenarioLoads;
import org.overpack.engine.problem.ScenarioSizes;

/**
 * The overtime of a machine with one more job, over all scenarios, with and without vector
 * instructions.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up method.
public class ScenarioLoop {
  /** The number of scenarios. */
  @Param({"200", "2000"})
  public int scenarios;

  private ScenarioLoads loads;
  private long volume;

  /** Loads a machine with three jobs. */
  @Setup
  public void load() {
    SplittableRandom random = new SplittableRandom(1);
    for (int job = 0; job < 3; job++) {
      long[] sizes = random.longs(scenarios, 60, 260).toArray();
      ScenarioSizes laidOut = ScenarioSizes.of(sizes, 3 * 260);
      loads = job == 0 ? new ScenarioLoads(laidOut, 480) : loads;
      loads.add(laidOut);
      volume += Arrays.stream(sizes).sum();
    }
  }

  /** As the JIT compiles it. */
  @Benchmark
  @Fork(1)
  public long vectorised() {
    return loads.overtime(volume);
  }

  /** The same code with the JIT's vectoriser off. */
  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public long scalar() {
    return loads.overtime(volume);
  }
}
