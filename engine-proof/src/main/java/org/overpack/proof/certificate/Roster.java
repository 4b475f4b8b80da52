package org.overpack.proof.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.overpack.api.Instance;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.proof.exact.Bundle;
import org.overpack.proof.exact.Host;

/** Finds the jobs and machines that a header names, with no job twice and no machine left out. */
final class Roster {
  /** Some machines of one entry, and how many they are. */
  record Machines(Host host, long count) {}

  /** An id with the number of a copy or of a machine, which is -1 where none is given. */
  private record Name(String id, long number) {
    @Override
    public String toString() {
      return JsonStream.quoted(id) + (number < 0 ? "" : " number " + number);
    }
  }

  private Roster() {}

  /** The bundles of each class. */
  static List<List<Bundle>> classes(Instance instance, JsonFields header) {
    List<List<Name>> names = names(header, "classes");
    Map<Name, Bundle> unnamed = new HashMap<>();
    for (Bundle bundle : names.isEmpty() ? List.<Bundle>of() : Bundle.of(instance)) {
      bundle.members().forEach(member -> unnamed.put(name(member), bundle));
    }
    List<List<Bundle>> classes = new ArrayList<>();
    for (List<Name> members : names) {
      List<Bundle> bundles = new ArrayList<>();
      for (Name name : members) {
        Bundle bundle = unnamed.get(name);
        if (bundle == null) {
          throw new Rejection(
              true, "the job " + name + " is not in the instance, or is named twice");
        }
        bundle.members().forEach(member -> unnamed.remove(name(member)));
        bundles.add(bundle);
      }
      Rejection.unless(
          bundles.size() == 1 || instance.rules().isEmpty(),
          "a class has several jobs, which a rule in Java may tell apart");
      classes.add(bundles);
    }
    return classes;
  }

  /** The machines of each kind. */
  static List<List<Machines>> kinds(Instance instance, JsonFields header) {
    List<List<Name>> names = names(header, "kinds");
    Map<String, Set<Long>> numbered = new HashMap<>();
    Set<Name> seen = new HashSet<>();
    for (Name name : names.stream().flatMap(List::stream).toList()) {
      long count = instance.machine(name.id()).map(Roster::count).orElse(-2L);
      if (name.number() == 0 || name.number() > count || !seen.add(name)) {
        throw new Rejection(
            true, "the machine " + name + " is not in the instance, or is named twice");
      } else if (name.number() > 0) {
        numbered.computeIfAbsent(name.id(), id -> new HashSet<>()).add(name.number());
      }
    }
    for (Machine type : instance.machines()) {
      Name rest = new Name(type.id(), -1);
      if (!seen.contains(rest) && numbered.getOrDefault(type.id(), Set.of()).size() < count(type)) {
        throw new Rejection(true, "a machine of " + rest + " is in no kind");
      }
    }
    List<List<Machines>> kinds = new ArrayList<>();
    for (List<Name> members : names) {
      Rejection.unless(
          instance.rules().isEmpty() || members.stream().map(Name::id).distinct().count() == 1,
          "a kind has several entries, which a rule in Java may tell apart");
      kinds.add(members.stream().map(name -> machines(instance, name, numbered)).toList());
    }
    return kinds;
  }

  private static Machines machines(Instance instance, Name name, Map<String, Set<Long>> numbered) {
    Machine type = instance.machine(name.id()).orElseThrow();
    Set<Long> taken = numbered.getOrDefault(name.id(), Set.of());
    return name.number() > 0
        ? new Machines(new Host(instance, type, number -> number == name.number()), 1)
        : new Machines(
            new Host(instance, type, number -> !taken.contains(number)),
            count(type) - taken.size());
  }

  private static long count(Machine type) {
    return type.count().orElse(Capped.HUGE);
  }

  private static Name name(Placement member) {
    return new Name(member.job().id(), member.copy().orElse(-1));
  }

  private static List<List<Name>> names(JsonFields header, String key) {
    List<List<Name>> groups = new ArrayList<>();
    for (Object group : header.list(key)) {
      List<?> members = header.typed(key, group, List.class, "lists");
      Rejection.unless(!members.isEmpty(), "one of the " + key + " is empty");
      groups.add(members.stream().map(member -> name(header, key, member)).toList());
    }
    return groups;
  }

  private static Name name(JsonFields header, String key, Object member) {
    if (member instanceof List<?> pair && pair.size() == 2 && header.whole(key, pair.get(1)) >= 0) {
      return new Name(
          header.typed(key, pair.get(0), String.class, "ids"), header.whole(key, pair.get(1)));
    }
    return new Name(header.typed(key, member, String.class, "ids, or an id and a number"), -1);
  }
}
