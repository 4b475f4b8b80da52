package org.overpack.engine.rules;

import java.util.List;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;

/** The rules on where a job may go, and with which others. */
public enum PlacementRule implements Rule {
  /** The machine must have one of some names. */
  ONLY("only") {
    @Override
    public boolean isOn(Job job) {
      return job.only().isPresent();
    }

    @Override
    public Stream<String> labels(Instance instance) {
      return instance.jobs().stream().flatMap(job -> job.only().stream()).flatMap(List::stream);
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withOnly(Rules.array(from.only().orElseThrow()));
    }

    @Override
    public List<List<String>> demands(Job job) {
      return job.only().stream().toList();
    }
  },

  /** The machine must have all of some names. */
  REQUIRES("requires") {
    @Override
    public boolean isOn(Job job) {
      return !job.requires().isEmpty();
    }

    @Override
    public Stream<String> labels(Instance instance) {
      return instance.jobs().stream().flatMap(job -> job.requires().stream());
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withRequires(Rules.array(from.requires()));
    }

    @Override
    public List<List<String>> demands(Job job) {
      return job.requires().stream().map(List::of).toList();
    }
  },

  /** Jobs with one label become one item, which the solver places whole. */
  TOGETHER("together") {
    @Override
    public boolean isOn(Job job) {
      return job.together().isPresent();
    }

    @Override
    public Stream<String> labels(Instance instance) {
      return instance.jobs().stream().flatMap(job -> job.together().stream());
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withTogether(from.together().orElseThrow());
    }
  },

  /** Its labels become conflicts. */
  APART("apart") {
    @Override
    public boolean isOn(Job job) {
      return !job.apart().isEmpty();
    }

    @Override
    public Stream<String> labels(Instance instance) {
      return instance.jobs().stream().flatMap(job -> job.apart().stream());
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withApart(Rules.array(from.apart()));
    }
  },

  /** The job may go only on the machine that it is on, which is then a kind of its own. */
  PINNED("pinned") {
    @Override
    public boolean isOn(Job job) {
      return job.isPinned() && job.on().isPresent();
    }

    @Override
    public Job copy(Job from, Job to) {
      return to.withPinned(true);
    }
  };

  private final String field;

  PlacementRule(String field) {
    this.field = field;
  }

  @Override
  public String field() {
    return field;
  }
}
