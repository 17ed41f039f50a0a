package dev.headroom.options.internal;

import dev.headroom.network.InputException;
import dev.headroom.options.internal.Options.Value;
import java.nio.charset.Charset;
import java.util.Optional;

/** {@code --encoding}. */
public final class EncodingOption {
  private final Value<String> name;

  public EncodingOption(Options options) {
    name =
        options.text(
            "--encoding",
            "NAME",
            "The encoding of a text file that is not Unicode, such as windows-1250.");
  }

  public Optional<Charset> get() {
    try {
      return name.get().map(Charset::forName);
    } catch (IllegalArgumentException e) {
      throw new InputException("--encoding: there is no encoding named '" + name.value() + "'", e);
    }
  }
}
