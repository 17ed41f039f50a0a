package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The tables of the CSV format and their columns. Once released, none may change its meaning. */
enum Section {
  BUSES("id base_kv", "id base_kv min_vm_pu max_vm_pu in_service", "x y longitude latitude", ""),
  LINES(
      "from to r_ohm x_ohm",
      "id from to r_ohm x_ohm g_from_us b_from_us g_to_us b_to_us ratio shift_deg rating_kva"
          + " rating_on min_angle_deg max_angle_deg in_service",
      "b_us rating_a",
      "full_from_kva full_to_kva"),
  SWITCHES("id bus", "id bus to_bus line closed", "", ""),
  LOADS("bus p_kw q_kvar", "id bus p_kw q_kvar in_service", "", Section.SHARES),
  SHUNTS("bus q_kvar", "id bus p_kw q_kvar in_service", "", ""),
  GENERATORS(
      "bus control",
      "id bus control p_kw q_kvar vm_pu va_deg min_p_kw max_p_kw min_q_kvar max_q_kvar"
          + " fixed_voltage constant_power_factor in_service",
      "",
      Section.SHARES + " consumes"),
  COSTS("generator", "generator power", "", ""),
  COST_POINTS("generator output_kw cost_per_h", "generator power output_kw cost_per_h", "", ""),
  TAP_CHANGERS(
      "line bus min_vm_pu max_vm_pu position",
      "",
      "",
      "id line bus min_vm_pu max_vm_pu position continuous r_ohm x_ohm"),
  TAP_STEPS(
      "tap_changer position ratio",
      "",
      "",
      "tap_changer position r_ohm x_ohm g_from_us b_from_us g_to_us b_to_us ratio shift_deg"),
  SETTINGS("setting value", "", "", "setting value"),
  NOTES("kind text", "kind text", "concerns", "");

  static final String MARK = "headroom-network";

  /** The newest version. It adds what would be misread if it were passed over. */
  static final int VERSION = 2;

  /** Powers of ten from the model's MW, siemens and shares to the file's kW, µS and percent. */
  static final int KILO = 3;

  static final int MICRO = 6;
  static final int PERCENT = 2;

  private static final String SHARES =
      "const_z_p_percent const_i_p_percent const_z_q_percent const_i_q_percent";

  private final String required;
  private final String written;
  private final String alsoRead;
  private final String sinceVersion2;

  Section(String required, String written, String alsoRead, String sinceVersion2) {
    this.required = required;
    this.written = written;
    this.alsoRead = alsoRead;
    this.sinceVersion2 = sinceVersion2;
  }

  /** The section with this title, in any letter case and with or without brackets. */
  static @Nullable Section named(String title) {
    String key = CsvInput.key(title);
    for (Section section : values()) {
      if (CsvInput.key(section.title()).equals(key)) {
        return section;
      }
    }
    return null;
  }

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isIn(int version) {
    return version >= 2 || !written.isEmpty();
  }

  List<String> required() {
    return words(required);
  }

  List<String> written(int version) {
    return words(version >= 2 ? written + " " + sinceVersion2 : written);
  }

  /** The columns that are read, and those that people add for their own use. */
  List<String> known(int version) {
    List<String> known = new ArrayList<>(written(version));
    known.addAll(words("name note notes comment description " + alsoRead));
    if (version >= 2 && sinceVersion2.startsWith(SHARES)) {
      known.addAll(words("const_z_percent const_i_percent"));
    }
    return known;
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split(" "));
  }
}
