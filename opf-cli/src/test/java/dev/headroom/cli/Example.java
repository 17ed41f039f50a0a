package dev.headroom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A command line that the manual or the help shows, run as a shell would run it in a folder. */
record Example(String line) {
  private static final Pattern COMMAND = Pattern.compile("(?:\\./)?headroom [a-z-]");
  private static final Pattern SYNOPSIS = Pattern.compile("\\b(CASE|FILE)\\b|\\[--");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern FILE =
      Pattern.compile(".*\\.[a-z]\\w*(?<![\\d:,])", Pattern.CASE_INSENSITIVE);

  /** The lines of a text that call the command, or that write a file for it with printf. */
  static List<Example> in(String text) {
    return text.replace("\\\n", " ")
        .lines()
        .map(line -> line.replaceAll("^Examples?:| +#.*", "").strip())
        .filter(line -> COMMAND.matcher(line).lookingAt() || line.startsWith("printf "))
        .filter(line -> !SYNOPSIS.matcher(line).find())
        .map(Example::new)
        .toList();
  }

  /** Runs it, with relative names in this folder. Of a pipe, the last run is returned. */
  Run runIn(Path folder) throws IOException {
    String[] redirected = line.split(" > ", -1);
    Run run = new Run(0, "", "");
    for (String command : redirected[0].split(" \\| ", -1)) {
      List<String> words = words(command, folder);
      run =
          words.get(0).equals("printf")
              ? new Run(0, words.get(1).replace("\\n", "\n"), "")
              : Run.withInput(run.out(), words.subList(1, words.size()).toArray());
    }
    if (redirected.length > 1) {
      Files.writeString(folder.resolve(redirected[1].strip()), run.out());
    }
    return run;
  }

  private static List<String> words(String command, Path folder) {
    List<String> words = new ArrayList<>();
    for (MatchResult word : WORD.matcher(command).results().toList()) {
      String bare = word.group(3);
      if (bare == null) {
        words.add(word.group(1) != null ? word.group(1) : word.group(2));
      } else {
        boolean output = !words.isEmpty() && words.get(words.size() - 1).equals("--out");
        words.add(output || FILE.matcher(bare).matches() ? folder + "/" + bare : bare);
      }
    }
    return words;
  }
}
