package org.overpack.benchmarks.inputs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/** Operating rooms with rules or a current plan. Cases are drawn room by room, so a plan exists. */
final class Theatres {
  private static final int CASES_IN_A_ROOM = 4;
  private static final int SPECIALTIES = 20;

  private final Instance.Builder builder = Instance.builder();
  private final List<Job> cases = new ArrayList<>();
  private final int rooms;
  private final Random random;

  private record Room(String name, Machine type) {}

  Theatres(int rooms, Random random) {
    this.rooms = rooms;
    this.random = random;
  }

  /** Specialties, surgeons' lists, cases that must each be first, and four cases to a room. */
  Instance withRules() {
    for (Room room : addRooms(type -> type.withMaxJobs(CASES_IN_A_ROOM))) {
      List<Job> day = day(room, 1, CASES_IN_A_ROOM);
      day.replaceAll(job -> job.withOnly(specialty(room)));
      if (day.size() > 1 && random.nextInt(4) == 0) {
        String specialty = specialty(room);
        day.subList(0, 2).replaceAll(job -> job.withOnly(specialty).withTogether(room.name()));
      }
      if (random.nextBoolean()) {
        day.set(0, day.get(0).withApart("first"));
      }
      cases.addAll(day);
    }
    return build();
  }

  /** Specialties, and half as much work again as fits. */
  Instance waitingList() {
    for (Room room : addRooms(type -> type.withMaxOvertime(45))) {
      for (Job job : day(room, 1.5, Integer.MAX_VALUE)) {
        long price = Math.round(job.size().doubleValue() * random.nextDouble(1, 2.6));
        cases.add(job.withOnly(specialty(room)).withSkipCost(BigDecimal.valueOf(price)));
      }
    }
    return build();
  }

  /** Yesterday's plan with pins and emergencies, and a cap on moves or else a price. */
  Instance replanning(boolean capped) {
    for (Room room : addRooms(UnaryOperator.identity())) {
      for (Job job : day(room, 0.95, Integer.MAX_VALUE)) {
        Job placed = job.withOn(room.name());
        cases.add(
            random.nextInt(6) == 0
                ? placed.withPinned(true)
                : placed.withMoveCost(capped ? 0 : 12));
      }
    }
    for (int k = 0; k <= rooms / 7; k++) {
      cases.add(Job.of(duration()));
    }
    if (capped) {
      builder.maxMoves(Math.max(1, rooms / 3));
    }
    return build();
  }

  /** Ten short cases for each room and at most eleven in one, in twenty specialties. */
  Instance specialties() {
    int kinds = Math.min(SPECIALTIES, rooms);
    for (int kind = 0; kind < kinds; kind++) {
      long count = ((long) rooms + kind) / kinds;
      String[] tags = {"s" + kind, "s" + (kind + 1) % SPECIALTIES, "s" + (kind + 7) % SPECIALTIES};
      builder.addMachine(
          Machine.of(450 + 30L * (kind % 5))
              .withOvertimeRate(1.5 + kind % 3 / 2.0)
              .withCount(count)
              .withTags(tags)
              .withMaxJobs(11));
      for (long k = 0; k < 10 * count; k++) {
        cases.add(Job.of(Family.logNormal(random, 43, 0.55)).withOnly(tags[random.nextInt(3)]));
      }
    }
    return build();
  }

  private List<Room> addRooms(UnaryOperator<Machine> rules) {
    int fifth = rooms / 5;
    List<Room> added = new ArrayList<>();
    for (Machine type :
        List.of(
            type("main", 510, 2, rooms - 3 * fifth).withTags("general", "ortho", "vascular"),
            type("hybrid", 630, 2.5, fifth).withTags("cardiac", "vascular"),
            type("annex", 420, 1.5, fifth).withTags("gyn", "general", "ent"),
            type("day", 330, 3, fifth).withTags("eye", "ent"))) {
      long count = type.count().orElseThrow();
      if (count > 0) {
        builder.addMachine(rules.apply(type));
      }
      for (int number = 1; number <= count; number++) {
        added.add(new Room(count == 1 ? type.id() : type.id() + "#" + number, type));
      }
    }
    return added;
  }

  private static Machine type(String id, long capacity, double rate, long count) {
    return Machine.of(capacity).withId(id).withOvertimeRate(rate).withCount(count);
  }

  /** Cases that fill about this share of a room. */
  private List<Job> day(Room room, double share, int most) {
    List<Job> day = new ArrayList<>();
    double left = share * room.type().capacity().doubleValue();
    long size = duration();
    do {
      day.add(Job.of(size));
      left -= (double) size;
      size = duration();
    } while (day.size() < most && 0.5 * (double) size < left);
    return day;
  }

  private long duration() {
    return 30 + Math.min(420, Family.logNormal(random, 140, 0.55));
  }

  private String specialty(Room room) {
    return room.type().tags().get(random.nextInt(room.type().tags().size()));
  }

  private Instance build() {
    Collections.shuffle(cases, random);
    cases.forEach(builder::addJob);
    return builder.build();
  }
}
