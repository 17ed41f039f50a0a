package dev.headroom.io.internal.tables;

import static java.util.stream.Collectors.joining;

import dev.headroom.io.internal.CsvInput;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of the CSV format. Once released, no table or column may change its meaning.
 *
 * <p>The columns are in the order of writing. A star marks one that is required, a question mark
 * one that is written only if it has a value, and a slash the version that it came with.
 */
enum Section {
  BUSES(
      1,
      "id* base_kv* min_vm_pu max_vm_pu in_service star_point/3 x? y? name? longitude? latitude?"),
  LINES(
      1,
      "id from* to* r_ohm* x_ohm* g_from_us b_from_us g_to_us b_to_us ratio shift_deg rating_kva"
          + " rating_on min_angle_deg max_angle_deg in_service full_from_kva/2 full_to_kva/2"
          + " transformer/3 name? b_us? rating_a?"),
  SWITCHES(1, "id* bus* to_bus line closed name?"),
  LOADS(1, "id bus* p_kw* q_kvar* in_service" + Section.SHARES + " name?" + Section.BOTH_SHARES),
  SHUNTS(1, "id bus* p_kw q_kvar* in_service name?"),
  GENERATORS(
      1,
      "id bus* control* p_kw q_kvar vm_pu va_deg min_p_kw max_p_kw min_q_kvar max_q_kvar"
          + " fixed_voltage constant_power_factor in_service"
          + (Section.SHARES + " consumes/2 name?" + Section.BOTH_SHARES)),
  COSTS(1, "generator* power" + coefficients()),
  COST_POINTS(1, "generator* power output_kw* cost_per_h*"),
  TAP_CHANGERS(2, "id line* bus* min_vm_pu* max_vm_pu* position* continuous r_ohm x_ohm"),
  TAP_STEPS(
      2, "tap_changer* position* r_ohm x_ohm g_from_us b_from_us g_to_us b_to_us ratio* shift_deg"),
  SETTINGS(2, "setting* value*"),
  NOTES(1, "kind* text* concerns? code/3 id/3"),
  NOTE_ELEMENTS(3, "note* element*");

  /** A column, with the version that it came with. */
  record Column(String heading, boolean required, boolean rare, int since) {
    static Column of(String word) {
      int since = word.contains("/") ? word.charAt(word.length() - 1) - '0' : 1;
      return new Column(
          word.replaceFirst("[*?/].*", ""), word.contains("*"), word.contains("?"), since);
    }

    /** Whether it is in kW, kvar or kVA. */
    boolean isKilo() {
      return heading.endsWith("_kw") || heading.endsWith("_kvar") || heading.endsWith("_kva");
    }

    /**
     * The power of ten from the model's MW, siemens and shares to the file's kW, µS and percent.
     */
    int shift() {
      return isKilo() ? 3 : heading.endsWith("_us") ? 6 : heading.endsWith("_percent") ? 2 : 0;
    }
  }

  static final String MARK = "headroom-network";

  /** The newest version. Each adds what would be misread if it were passed over. */
  static final int VERSION = 3;

  static final int MAX_DEGREE = 99;

  private static final String SHARES =
      " const_z_p_percent/2 const_i_p_percent/2 const_z_q_percent/2 const_i_q_percent/2";
  private static final String BOTH_SHARES = " const_z_percent?/2 const_i_percent?/2";

  /** The version that it came with. */
  final int since;

  private final String columns;

  Section(int since, String columns) {
    this.since = since;
    this.columns = columns;
  }

  private static String coefficients() {
    return IntStream.rangeClosed(0, MAX_DEGREE).mapToObj(k -> " c" + k + "?").collect(joining());
  }

  /** The section with this title, in any letter case and with or without brackets. */
  static @Nullable Section named(String title) {
    String key = CsvInput.key(title);
    return Stream.of(values())
        .filter(s -> CsvInput.key(s.title()).equals(key))
        .findAny()
        .orElse(null);
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<Column> columns() {
    return Stream.of(columns.split(" ")).map(Column::of).toList();
  }

  List<String> required() {
    return columns().stream().filter(Column::required).map(Column::heading).toList();
  }

  /** Whether a row is its header, by the keys of its cells. */
  boolean isHeader(List<String> keys) {
    return keys.size() > 1 && keys.contains(CsvInput.key(required().get(0)));
  }
}
