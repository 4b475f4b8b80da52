package org.overpack.io.table.header;

import java.util.Set;

/**
 * The words that are known in headings, in lower case, beside the names of the fields in {@link
 * Field}. A heading that is in neither is not guessed at: its column is ignored, with a doubt if it
 * could change the plan.
 */
public final class Vocabulary {
  public static final Set<String> VAGUE_SIZES = words("size sizes weight");
  public static final Set<String> ACTUAL = words("actual real observed measured recorded");
  public static final Set<String> PLANNED =
      words("booked planned estimate estimated expected scheduled est predicted");
  public static final Set<String> MOMENTS = words("start end begin finish arrival date due");
  public static final Set<String> DURATIONS =
      words(
          "duration durations dur dauer duree duracion durata elapsed runtime minutes min "
              + "mins hours hrs seconds secs processing cycle run machining");
  public static final Set<String> EXTENTS = words("size sizes length lengths len width height");
  public static final Set<String> PROCESSORS = words("cpu cpus vcpu vcpus cores");
  public static final Set<String> MEMORIES = words("memory mem ram");
  public static final Set<String> DAYS = words("date day weekday datum jour fecha");
  public static final Set<String> UNITS = words("unit units uom einheit unite");
  public static final Set<String> REMARKS = words("note notes comment comments remark remarks");
  public static final Set<String> QUESTIONS = words("is has needs requires flag");
  public static final Set<String> PIECES = words("qty quantity pcs pieces");
  public static final Set<String> BESIDE_PIECES =
      words("no nr num number of required req reqd needed order ordered cut to part piece");
  public static final Set<String> MONEY =
      words("cost costs price prices preis prix precio kosten fee charge usd eur gbp");
  public static final Set<String> DEADLINES = words("due deadline target latest breach");
  public static final Set<String> TURNOVERS = words("turnover turnaround changeover setup kerf");
  public static final Set<String> KERFS =
      words("kerf sawkerf kerfwidth bladewidth sawcut schnittbreite");
  public static final Set<String> TRIMS =
      words(
          "trim endtrim trimeachend trimperend endtrimeachend endtrimperend endtrimeach "
              + "trimcut");
  public static final Set<String> OVERTIMES = words("overtime ot overrun");
  public static final Set<String> BREAKS = words("break breaks lunch downtime maintenance");
  public static final Set<String> AVAILABLE = words("available availability instock active open");
  public static final Set<String> SPEEDS = words("speed relativespeed speedfactor");

  /** What stands beside a size, and is not one. */
  public static final Set<String> BESIDE_A_SIZE =
      words(
          "turnover turnaround setup changeover teardown cleanup cleaning clean prep "
              + "preparation wait waiting delay buffer slack break lunch idle lead travel recovery stay "
              + "age deadline timeout kerf trim thickness diameter sd stdev stddev deviation "
              + "variance");

  /** As in "Duration incl. turnover". */
  public static final Set<String> INCLUSIVE =
      words("incl including inc with plus excl excluding without and");

  /** Numbers that name or describe a row. */
  public static final Set<String> NUMBERED =
      words(
          "id no nr number index code row year week day due deadline age priority rank score "
              + "height value profit price cost room machine ref");

  /** Dates on which nothing is planned. */
  public static final Set<String> OTHER_DATES =
      words(
          "deadline due target birth dob born created added updated referral referred listed "
              + "expiry");

  /** What has a unit and is no size. */
  public static final Set<String> NO_AMOUNTS =
      words("capacity overtime ot cost rate price uses limits");

  /** These may also hold names or money. */
  public static final Set<String> MAYBE_COUNTS =
      words("amount number num no nr nos n units required needed need");

  /** Numbers that are never counts or costs. */
  public static final Set<String> DESCRIPTIONS =
      words(
          "asa bmi suite theatre urgency tier level floor class category line port version phone zip mrn "
              + "centre center account weeks days");

  /** What pieces of one bar must share. */
  public static final Set<String> MATERIALS =
      words(
          "material materials section profile grade species alloy thickness diameter dia "
              + "width gauge finish colour color wood timber lumber werkstoff");

  /** Columns that are read only beside another. */
  public static final Set<String> RULES = words("on only tags pinned");

  /** Sheets of jobs, and headings that count them. */
  public static final Set<String> JOB_LISTS =
      words(
          "jobs cases orders parts cuts cutlist pieces items tasks tests pods services "
              + "waitinglist");

  /** The same for machines. */
  public static final Set<String> MACHINE_LISTS =
      words(
          "machines rooms theatres theaters sessions lines stock pricelist bars nodes servers "
              + "bins");

  private Vocabulary() {}

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }
}
