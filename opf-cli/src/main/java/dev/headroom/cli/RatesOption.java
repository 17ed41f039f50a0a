package dev.headroom.cli;

import dev.headroom.internal.names.Ids;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code --buses ID:RATE,...}. An id may hold colons itself, so only the network tells the parts.
 */
final class RatesOption {
  private static final Pattern WITH_RATE =
      Pattern.compile("(.+):\\h*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)");

  private record Entry(String bus, double rate) {}

  private final Value<Ids> buses;

  RatesOption(Options options) {
    buses =
        options.ids(
            "--buses",
            "Grow only the loads at these buses. With ID:RATE, a bus grows at that multiple of the"
                + " common rate.");
  }

  /** The rates by the ids of the buses; none if the option is not given. */
  Map<String, Double> in(Network network) {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (String text : buses.or(Ids.NONE).buses(network, entry -> parse(network, entry).bus())) {
      Entry entry = parse(network, text);
      String bus = network.idOf(ElementKind.BUS, entry.bus());
      double rate = entry.rate();
      Double before = rates.put(bus, rate);
      if (before != null && before != rate) {
        throw new InputException("--buses gives bus " + bus + " two different rates");
      }
    }
    return rates;
  }

  private static Entry parse(Network network, String text) {
    Matcher parts = WITH_RATE.matcher(text);
    return parts.matches() && !isBus(network, text) && !looksLikeId(network, parts)
        ? new Entry(parts.group(1).strip(), Double.parseDouble(parts.group(2)))
        : new Entry(text, 1);
  }

  private static boolean isBus(Network network, String text) {
    return network.buses().stream()
        .anyMatch(
            bus ->
                bus.id().equals(text)
                    || network.nameOf(ElementKind.BUS, bus.id()).filter(text::equals).isPresent());
  }

  /** Whether the text is better refused as a whole, as bus:99 is among bus:1 and bus:2. */
  private static boolean looksLikeId(Network network, Matcher parts) {
    return !isBus(network, parts.group(1).strip())
        && network.buses().stream().anyMatch(bus -> bus.id().startsWith(parts.group(1) + ":"));
  }
}
