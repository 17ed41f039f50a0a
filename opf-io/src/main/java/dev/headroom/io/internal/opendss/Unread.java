package dev.headroom.io.internal.opendss;

/** An object whose properties are not read: it is either inert or refused. */
final class Unread extends Definition {
  Unread(Origin origin) {
    super(origin);
  }

  @Override
  void edit(Tokens tokens) {
    while (tokens.next()) {
      String property = tokens.name();
      boolean action =
          kind == Kind.ENERGYMETER && !property.isEmpty() && "action".startsWith(property);
      if (property.startsWith("en") && "enabled".startsWith(property)) {
        enabled = tokens.value().yes();
      } else if (action && "ar".indexOf(tokens.value().lower().charAt(0)) >= 0) {
        throw Refusal.notModelled("a meter's action that allocates loads or reduces the circuit");
      }
    }
  }

  @Override
  void translate(Translation network) {
    if (enabled && !kind.inert) {
      throw Refusal.notModelled("this class");
    }
  }
}
