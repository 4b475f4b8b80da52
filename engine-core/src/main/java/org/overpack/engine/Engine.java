package org.overpack.engine;

import com.google.inject.Guice;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.overpack.api.BackendInfo;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Method;
import org.overpack.api.NFoldResult;
import org.overpack.api.Result;
import org.overpack.api.SolveOptions;
import org.overpack.api.Verification;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.backend.CrossCheck;
import org.overpack.spi.NFoldBackend;
import org.overpack.spi.NFoldProgram;

/**
 * Solves instances. An engine is immutable and serves any number of threads at once.
 *
 * <pre>{@code
 * Instance day = Instance.builder()
 *     .addJobs(250, 240, 230, 130, 120)
 *     .addMachine(Machine.of(480).withOvertimeRate(1.5).withCount(2))
 *     .build();
 * Result result = Engine.create().solve(day, SolveOptions.defaults().withEpsilon(0.001));
 * }</pre>
 */
public final class Engine {
  private final Catalog catalog;
  private final Pipeline pipeline;
  private final Balancer balancer;

  Engine(Catalog catalog, Pipeline pipeline, Balancer balancer) {
    this.balancer = balancer;
    this.catalog = catalog;
    this.pipeline = pipeline;
  }

  /** An engine with the backends that the thread's context class loader finds. */
  public static Engine create() {
    return wire(new EngineModule());
  }

  /** An engine with the backends that this class loader finds. */
  public static Engine create(ClassLoader loader) {
    return wire(new EngineModule(loader));
  }

  /** An engine with these backends and the built-in one, and no discovery. */
  public static Engine of(List<NFoldBackend> backends) {
    List<NFoldBackend> given = List.copyOf(backends);
    return wire(new EngineModule(() -> given));
  }

  private static Engine wire(EngineModule module) {
    return Guice.createInjector(module).getInstance(Engine.class);
  }

  /** Solves with {@link SolveOptions#defaults()}. */
  public Result solve(Instance instance) {
    return solve(instance, SolveOptions.defaults());
  }

  /**
   * Returns the best plan found and the proof of how good it is. If the thread is interrupted, it
   * returns the best plan so far and leaves the interrupt flag set.
   *
   * @throws InvalidInputException if the options name a backend that is missing or unavailable, or
   *     ask for the scheme where it has no guarantee
   */
  public Result solve(Instance instance, SolveOptions options) {
    return pipeline.solve(instance, options);
  }

  /**
   * Spreads jobs over equal machines so that the longest load is least. It honours {@code together}
   * and {@code apart}. In the result, {@code cost} is that load, and the machines are of the type
   * m1 and cost nothing.
   *
   * <p>Unless the options have a time limit, it ends on counted work, so the same jobs give the
   * same split on any computer and under any load.
   *
   * @throws InvalidInputException if a job is not valid, or has another rule
   */
  public Result balance(List<Job> jobs, int machines, SolveOptions options) {
    return balancer.solve(jobs, machines, OptionalLong.empty(), options);
  }

  /** As {@link #balance(List, int, SolveOptions)}, with at most {@code maxJobs} on a machine. */
  public Result balance(List<Job> jobs, int machines, long maxJobs, SolveOptions options) {
    return balancer.solve(jobs, machines, OptionalLong.of(maxJobs), options);
  }

  /**
   * As {@link #balance(List, int, SolveOptions)}, on machines that may differ in speed, so that the
   * longest time is least. Of a machine, its id, count, speed and {@code maxJobs} apply, and the
   * last must be the same for all. Capacities and costs are ignored.
   *
   * @throws InvalidInputException if a machine is unlimited or has limits on resources
   */
  public Result balance(List<Job> jobs, List<Machine> machines, SolveOptions options) {
    return balancer.solve(jobs, machines, options);
  }

  /**
   * Hands an n-fold program to a backend and checks its answer. Of the options, the backend, the
   * time limit, epsilon and the cancellation apply.
   *
   * @throws InvalidInputException if the options name a backend that is missing or unavailable
   */
  public NFoldResult solve(NFoldProgram program, SolveOptions options) {
    return Backends.solveAlone(catalog, program, options);
  }

  /**
   * Runs the scheme, then solves each of its ILPs on every usable backend, with no hints and no
   * gap, and compares the answers. The time limit applies to the scheme and to each call.
   *
   * <p>{@code AUTO} is the options' default method, so it does not displace the scheme: it runs
   * only where the scheme has no guarantee. To choose the method, call {@link #verify(Instance,
   * SolveOptions, Method)}.
   *
   * @throws InvalidInputException as {@link #solve(Instance, SolveOptions)} does
   */
  public Verification verify(Instance instance, SolveOptions options) {
    try {
      return verify(instance, options, Method.SCHEME);
    } catch (InvalidInputException refusal) {
      if (options.method() == Method.AUTO
          && Set.of("method", "epsilon").contains(refusal.place())) {
        return verify(instance, options, Method.AUTO);
      }
      throw refusal;
    }
  }

  /**
   * Solves one program on every usable backend, with no hints and no gap, and compares the answers.
   * The time limit applies to each call.
   */
  public Verification verify(NFoldProgram program, SolveOptions options) {
    return CrossCheck.of(catalog, List.of(program), options);
  }

  /**
   * As {@link #verify(Instance, SolveOptions)}, for the ILPs of this method. The method {@code
   * AUTO} runs as it does with a backend named, so that its programs are built.
   */
  public Verification verify(Instance instance, SolveOptions options, Method method) {
    SolveOptions named =
        method == Method.AUTO && options.backend().isEmpty()
            ? options.withBackend(
                catalog.describe().stream()
                    .filter(BackendInfo::isDefault)
                    .findFirst()
                    .orElseThrow()
                    .name())
            : options;
    List<NFoldProgram> programs = new ArrayList<>();
    solve(
        instance,
        named.withMethod(method).withIlpListener(options.ilpListener().andThen(programs::add)));
    return CrossCheck.of(catalog, programs, options);
  }

  /** Every backend found, by decreasing priority. Each is loaded to see whether it works. */
  public List<BackendInfo> backends() {
    return catalog.describe();
  }
}
