package org.overpack.cli.shard;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overpack.io.runners.Runner;

/** Finds the listed job that a timing belongs to, though a report may spell it in another way. */
final class TimingMatch {
  private final boolean byPath;

  /** Whether a job holds the tests whose names continue its own. A Go package does not. */
  private final boolean nested;

  private final Map<String, String> listed = new LinkedHashMap<>();

  /** The folders that the same files lie in, in the timings and in the list. */
  private record Roots(String timed, String listed) {}

  private final Roots roots;

  TimingMatch(@Nullable Runner runner, Collection<String> jobs, List<String> timed) {
    byPath = runner == Runner.JEST || runner == Runner.RSPEC || runner == Runner.PLAYWRIGHT;
    nested = runner != Runner.GO;
    jobs.forEach(job -> listed.putIfAbsent(key(job), job));
    roots = byPath ? likeliestRoots(timed) : new Roots("", "");
  }

  /** A path as it is, and pytest's {@code a/b.py::C::d[1]} as its report has it: a.b.C.d[1]. */
  private String key(String id) {
    if (byPath) {
      return id.replace('\\', '/').replaceFirst("^\\./", "");
    }
    int parameters = id.indexOf('[') < 0 ? id.length() : id.indexOf('[');
    String name = id.substring(0, parameters).replaceFirst("^\\./", "");
    return name.replaceFirst("\\.py(?=::|$)", "").replace("::", ".").replace('/', '.')
        + id.substring(parameters);
  }

  /** Each timing votes for the roots that leave it the longest ending in common with a job. */
  private Roots likeliestRoots(List<String> timed) {
    Map<String, String> rootByEnding = new HashMap<>();
    for (String path : listed.keySet()) {
      for (int start = 0; start >= 0; start = nextName(path, start)) {
        rootByEnding.merge(
            path.substring(start),
            path.substring(0, start),
            (one, other) -> one.length() <= other.length() ? one : other);
      }
    }
    Map<Roots, Integer> votes = new LinkedHashMap<>(Map.of(new Roots("", ""), 0));
    for (String id : timed) {
      String path = key(id);
      for (int start = 0; start >= 0; start = nextName(path, start)) {
        String root = rootByEnding.get(path.substring(start));
        if (root != null) {
          votes.merge(new Roots(path.substring(0, start), root), 1, Integer::sum);
          break;
        }
      }
    }
    return votes.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  private static int nextName(String path, int start) {
    int slash = path.indexOf('/', start);
    return slash < 0 ? -1 : slash + 1;
  }

  /** The job that is this test or holds it, or null if the test has gone. */
  @Nullable String jobOf(String timed) {
    String key = key(timed);
    if (byPath) {
      return key.startsWith(roots.timed())
          ? listed.get(roots.listed() + key.substring(roots.timed().length()))
          : null;
    }
    String job = listed.get(key);
    for (int end = key.length() - 1; job == null && end > 0 && nested; end--) {
      job = ".[$".indexOf(key.charAt(end)) < 0 ? null : listed.get(key.substring(0, end));
    }
    return job;
  }
}
