package dev.headroom.cli;

import dev.headroom.options.internal.Options;

/**
 * A command. Its fields declare its options, in the order of the help, and have values when it
 * runs.
 */
abstract class Command {
  final Options options;

  Command(Options options, String... examples) {
    this.options = options;
    options.footer(examples);
  }

  /** Runs, and tells whether there is an answer. */
  abstract boolean run(Console console);
}
