package dev.headroom.network;

import dev.headroom.internal.device.PhaseDevices;
import dev.headroom.internal.device.Positions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All of a network that no state changes. The networks that differ only in state share one. */
final class Equipment {
  /** A notice, and the studies that it concerns. */
  record Note(NoteKind kind, Notice notice) {}

  final String name;
  final List<Bus> buses;
  final List<Line> lines;
  final List<Switch> switches;
  final List<Shunt> shunts;
  final List<TapChanger> tapChangers;
  final List<Note> notes;
  final Details details;

  /** Null for a balanced network. */
  final @Nullable PhaseDevices devices;

  /** Where the taps and capacitors stand as they were given. */
  final Positions positions;

  /** Made on first use. Threads that race make equal ones. */
  volatile @Nullable CompiledGrid compiled;

  Equipment(Network.Builder from) {
    name = from.name;
    buses = List.copyOf(from.buses);
    lines = List.copyOf(from.lines);
    switches = List.copyOf(from.switches);
    shunts = List.copyOf(from.shunts);
    tapChangers = List.copyOf(from.tapChangers);
    notes = List.copyOf(from.notes);
    details = from.details;
    devices = from.devices;
    positions =
        devices != null
            ? devices.positions()
            : Positions.of(tapChangers.stream().mapToDouble(TapChanger::position));
  }
}
