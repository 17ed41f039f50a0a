package dev.headroom.cli;

import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.stability.Monitor;
import dev.headroom.stability.Monitor.Measurement;
import dev.headroom.stability.Snapshot;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A CSV file with a row for each line and time stamp, read one time stamp at a time. */
final class MeasurementFile {
  private static final Set<String> NO_VALUE = Set.of("", "-", "na", "n/a", "#n/a", "nan", "null");

  /** A heading, and the power of ten that turns its unit into the first of its kind. */
  private record Unit(String heading, int shift) {}

  private record Column(int index, int shift) {}

  /** The rows of one time stamp. */
  private static final class Stamp {
    final CsvRow first;
    final Snapshot snapshot;
    boolean namesALine;
    boolean ended;

    Stamp(CsvRow first, Snapshot snapshot) {
      this.first = first;
      this.snapshot = snapshot;
    }
  }

  private final Network network;
  private final Map<String, List<String>> linesByName;
  private final Monitor monitor;
  private final CsvInput input;
  private final int time;
  private final int line;
  private final int bus;
  private final boolean perUnit;
  private final Column voltage;
  private final Column active;
  private final Column reactive;
  private final Column current;

  /** Reads the header. */
  MeasurementFile(
      Network network, Monitor monitor, String name, InputStream in, @Nullable Charset encoding) {
    this.network = network;
    linesByName = linesByName(network);
    this.monitor = monitor;
    input =
        CsvInput.open(
            name,
            in,
            encoding,
            "time,line,vm_pu,p_mw,q_mvar,current_a (--template prints an example)",
            keys -> keys.contains("line") && keys.size() > 2);
    time = find(new Unit("time", 0), new Unit("timestamp", 0), new Unit("datetime", 0)).index();
    line = input.header().column("line");
    bus = input.header().column("bus");
    perUnit = input.header().column("vm_pu") >= 0;
    voltage = require(new Unit("vm_pu", 0), new Unit("voltage_kv", 0), new Unit("voltage_v", -3));
    active = require(new Unit("p_mw", 0), new Unit("p_kw", -3), new Unit("p_w", -6));
    reactive = require(new Unit("q_mvar", 0), new Unit("q_kvar", -3), new Unit("q_var", -6));
    current = find(new Unit("current_a", 0), new Unit("current_ka", 3));
    if (time < 0) {
      throw input.header().fault("a column named time is needed");
    }
  }

  static void write(Monitor monitor, List<Measurement> measurements, Writer writer) {
    CsvOutput out = new CsvOutput(writer);
    out.row(List.of("time", "line", "bus", "vm_pu", "p_mw", "q_mvar", "current_a"));
    for (Measurement each : measurements) {
      out.text(MonitorCommand.OWN_TIME).text(each.line());
      out.text(monitor.meteredBus(each.line()).orElseThrow().id()).number(each.vmPu());
      out.number(each.pMw()).number(each.qMvar()).number(each.currentA()).endRow();
    }
  }

  /**
   * Hands over each time stamp as soon as all its lines have come, or else when the next begins.
   *
   * @param notes is told of what belongs to no reading, such as a row that comes after its own
   */
  void read(BiConsumer<String, Snapshot> readings, Consumer<Notice> notes) {
    Stamp stamp = null;
    boolean currentLacks = false;
    for (CsvRow row = input.next(); row != null; row = input.next()) {
      if (row.text(line).equals(input.header().text(line))
          && row.text(time).equals(input.header().text(time))) {
        // The header again, where files were joined.
        continue;
      }
      if (stamp == null || (row.has(time) && !row.text(time).equals(stamp.first.text(time)))) {
        end(stamp, readings, notes);
        stamp = new Stamp(row, monitor.snapshot());
      }
      if (stamp.ended) {
        late(row, notes);
        continue;
      }
      if (!currentLacks && current.index() >= 0 && absent(row, current) && !absent(row, active)) {
        currentLacks = true;
        notes.accept(
            placed(row, "a current is missing; wherever one is, the power and voltage give it"));
      }
      stamp.namesALine |= monitor.knows(lineId(row));
      add(row, stamp.snapshot);
      if (stamp.snapshot.isFull()) {
        end(stamp, readings, notes);
      }
    }
    end(stamp, readings, notes);
    if (input.guessedCodePage()) {
      String text =
          " is not Unicode, and was read as Windows-1252; if that is wrong, name its encoding.";
      notes.accept(Notice.of("encoding", input.name() + text));
    }
  }

  /** Rows that name no line, such as totals or units, make a note and no reading. */
  private void end(
      @Nullable Stamp stamp, BiConsumer<String, Snapshot> readings, Consumer<Notice> notes) {
    if (stamp == null || stamp.ended) {
      return;
    }
    stamp.ended = true;
    if (stamp.namesALine) {
      readings.accept(stamp.first.text(time), stamp.snapshot);
    } else {
      CsvRow row = stamp.first;
      String lacking =
          "no line " + row.quoted(line) + ", nor any other of time " + row.quoted(time);
      notes.accept(placed(row, "passed over, as the network has " + lacking));
    }
  }

  private Notice placed(CsvRow row, String note) {
    return new Notice("measurements", List.of(row.text(line)), row.fault(note).getMessage() + ".");
  }

  private void late(CsvRow row, Consumer<Notice> notes) {
    String id = lineId(row);
    boolean known = monitor.meteredBus(id).isPresent();
    if (known || !monitor.knows(id)) {
      String why = known ? " is measured twice; the first is used" : " is not in the network";
      notes.accept(placed(row, "line " + row.quoted(line) + why));
    }
  }

  private void add(CsvRow row, Snapshot snapshot) {
    String id = lineId(row);
    Bus metered = monitor.meteredBus(id).orElse(null);
    try {
      row.requireWithinHeader();
      if (metered != null && row.has(bus) && !isBus(row.text(bus), metered.id())) {
        throw row.fault(
            bus,
            "it must be measured at "
                + Labels.of(network, ElementKind.BUS, metered.id())
                + ", nearer the source");
      }
      double vmPu = value(row, voltage) / (perUnit || metered == null ? 1 : metered.baseKv());
      snapshot.add(
          new Measurement(id, vmPu, value(row, active), value(row, reactive), value(row, current)));
    } catch (InputException e) {
      snapshot.reject(id, String.valueOf(e.getMessage()));
    }
  }

  /** The id of the row's line, which it may give by a name that no other line has. */
  private String lineId(CsvRow row) {
    String text = row.text(line);
    List<String> named = linesByName.getOrDefault(text, List.of());
    return named.size() == 1 && !monitor.knows(text) ? named.get(0) : text;
  }

  private boolean isBus(String text, String id) {
    return text.equals(id) || text.equals(network.nameOf(ElementKind.BUS, id).orElse(id));
  }

  private static Map<String, List<String>> linesByName(Network network) {
    Map<String, List<String>> ids = new HashMap<>();
    for (Line each : network.lines()) {
      network
          .nameOf(ElementKind.LINE, each.id())
          .ifPresent(name -> ids.computeIfAbsent(name, key -> new ArrayList<>()).add(each.id()));
    }
    return ids;
  }

  private static boolean absent(CsvRow row, Column column) {
    return NO_VALUE.contains(row.text(column.index()).toLowerCase(Locale.ROOT));
  }

  private static double value(CsvRow row, Column column) {
    return absent(row, column) ? Double.NaN : row.number(column.index(), column.shift());
  }

  private Column find(Unit... units) {
    for (Unit unit : units) {
      int index = input.header().column(unit.heading());
      if (index >= 0) {
        return new Column(index, unit.shift());
      }
    }
    return new Column(-1, 0);
  }

  private Column require(Unit first, Unit second, Unit third) {
    Column column = find(first, second, third);
    if (column.index() < 0) {
      String names = first.heading() + ", " + second.heading() + " or " + third.heading();
      throw input.header().fault("a column named " + names + " is needed");
    }
    return column;
  }
}
