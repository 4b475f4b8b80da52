package org.overpack.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Jobs to place and machines to place them on. An instance that exists is valid. */
public final class Instance {
  private static final long MAX_JOBS = 10_000_000;
  private static final long MAX_MACHINES = 1_000_000;

  private final List<Job> jobs;
  private final List<Machine> machines;
  private final IdIndex jobIds;
  private final IdIndex machineIds;

  private Instance(Builder builder) {
    jobs = List.copyOf(builder.jobs);
    machines = List.copyOf(builder.machines);
    jobIds = builder.jobIds;
    machineIds = builder.machineIds;
  }

  /** Starts an instance with no jobs and no machines. */
  public static Builder builder() {
    return new Builder();
  }

  /** The jobs, in the order they were added, each with its id. */
  public List<Job> jobs() {
    return jobs;
  }

  /** The machines, in the order they were added, each with its id. */
  public List<Machine> machines() {
    return machines;
  }

  /** The job with this id. */
  public Optional<Job> job(String id) {
    int position = jobIds.find(id);
    return position < 0 ? Optional.empty() : Optional.of(jobs.get(position));
  }

  /** The machine with this id. */
  public Optional<Machine> machine(String id) {
    int position = machineIds.find(id);
    return position < 0 ? Optional.empty() : Optional.of(machines.get(position));
  }

  /**
   * Collects entries and checks each as it arrives. A refused entry leaves the builder as it was.
   */
  public static final class Builder {
    private final List<Job> jobs = new ArrayList<>();
    private final List<Machine> machines = new ArrayList<>();
    private IdIndex jobIds = new IdIndex("jobs", 'j');
    private IdIndex machineIds = new IdIndex("machines", 'm');
    private boolean idsShared;
    private long jobCount;
    private long machineCount;
    private boolean anyUnlimited;

    private Builder() {}

    /**
     * Adds a job.
     *
     * @throws InvalidInputException if a value breaks a rule or the id is taken
     */
    public Builder addJob(Job job) {
      int position = jobs.size();
      check("jobs", position, "size", job.size());
      checkCount("jobs", position, job.count(), jobCount, MAX_JOBS);
      unshareIds();
      jobIds.add(job.givenId(), position);
      jobs.add(job.at(position));
      jobCount += job.count();
      return this;
    }

    /** Adds one job for each size, as {@link Job#of(double)} reads it. */
    public Builder addJobs(double... sizes) {
      for (double size : sizes) {
        addJob(Job.of(Numbers.decimal("jobs[" + jobs.size() + "].size", size)));
      }
      return this;
    }

    /**
     * Adds a machine.
     *
     * @throws InvalidInputException if a value breaks a rule or the id is taken
     */
    public Builder addMachine(Machine machine) {
      int position = machines.size();
      if (machine.capacity().signum() <= 0) {
        throw new InvalidInputException(
            "machines[" + position + "].capacity",
            "must be above 0, but is " + Numbers.show(machine.capacity()));
      }
      check("machines", position, "capacity", machine.capacity());
      check("machines", position, "overtimeRate", machine.overtimeRate().orElse(null));
      check("machines", position, "fixedCost", machine.givenFixedCost());
      check("machines", position, "maxOvertime", machine.maxOvertime().orElse(null));
      long count = machine.count().orElse(0);
      checkCount("machines", position, count, machineCount, MAX_MACHINES);
      unshareIds();
      machineIds.add(machine.givenId(), position);
      machines.add(machine.at(position));
      machineCount += count;
      anyUnlimited |= machine.count().isEmpty();
      return this;
    }

    /**
     * The instance of the entries so far.
     *
     * @throws InvalidInputException if there is no machine
     */
    public Instance build() {
      if (machineCount == 0 && !anyUnlimited) {
        throw new InvalidInputException(
            "machines",
            "must hold at least one machine, but "
                + (machines.isEmpty() ? "is empty" : "every count is 0"));
      }
      idsShared = true;
      return new Instance(this);
    }

    private void unshareIds() {
      if (idsShared) {
        jobIds = jobIds.copy();
        machineIds = machineIds.copy();
        idsShared = false;
      }
    }

    private static void check(String list, int position, String field, @Nullable BigDecimal value) {
      String fault = value == null ? null : Numbers.fault(value);
      if (fault != null) {
        throw new InvalidInputException(list + "[" + position + "]." + field, fault);
      }
    }

    private static void checkCount(String list, int position, long count, long before, long limit) {
      if (count >= 0 && count <= limit - before && position < limit) {
        return;
      }
      String place = list + "[" + position + "].count";
      if (count < 0) {
        throw new InvalidInputException(place, "must be at least 0, but is " + count);
      }
      throw new InvalidInputException(
          place, count + " more would pass the limit of " + limit + " " + list);
    }
  }
}
