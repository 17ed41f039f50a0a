package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  @TempDir Path folder;
  private Path lines;
  private Path loads;
  private Path out;

  @BeforeEach
  void writeTables() throws IOException {
    lines = Files.writeString(folder.resolve("line data.m"), "1 1 2 9.5 0\n");
    loads = Files.writeString(folder.resolve("load data.m"), "1 0 0\n2 500 0\n");
    out = folder.resolve("feeder.csv");
  }

  @Test
  void theImportedCaseSolvesAndTheAssumptionsArePrinted() {
    Run run = Run.of("import", "--lines", lines, "--loads", loads, "--base-kv", 10, out);
    assertThat(run.words())
        .contains("-,from,to,r,x", "taken as ohms", "(--base-mva)", "with 2 buses");
    // v (1 - v) = r p / u², which is 0.95 × 0.05.
    assertEquals(0.95, Run.of("flow", out, "--json").json().get("minVoltagePu").asDouble(), 1e-9);
  }

  @Test
  void namedColumnsSettleTheUnits() {
    Run run =
        Run.of(
            "import",
            "--lines",
            lines,
            "--loads",
            loads,
            "--base-kv",
            10,
            "--base-mva",
            100,
            "--line-columns",
            "-,from,to,r_pu,x_pu",
            "--load-columns",
            "bus,p_kw,q_kvar",
            "--json",
            out);
    assertThat(run.json().get("assumptions").get(0).asText()).contains("r_pu");
    assertThat(out).content().contains("1-2,1,2,9.5,0,");
  }

  @Test
  void anotherCommandPrintsTheLineToRun() {
    Run run = Run.of("flow", lines);
    assertEquals(2, run.exitCode());
    assertThat(run.err())
        .contains("headroom import --lines '" + lines + "' --loads '" + loads + "' --base-kv KV");
  }

  @Test
  void whatIsMissingIsAskedForAndNothingIsWritten() throws IOException {
    assertThat(Run.of("import", "--lines", lines, out).err())
        .contains("--base-kv", "never guessed");
    Files.writeString(lines, "1 2 0.5 0.5 400 100 60\n");
    Run unclear = Run.of("import", "--lines", lines, "--base-kv", 10, out);
    assertEquals(2, unclear.exitCode());
    assertThat(unclear.err()).contains("--line-columns", "from,to,r_ohm,x_ohm,p_kw,q_kvar");
    assertThat(out).doesNotExist();
    assertThat(Run.of("import", "--lines", lines, "--base-kv", 10, lines).err())
        .contains("overwrite");
  }
}
