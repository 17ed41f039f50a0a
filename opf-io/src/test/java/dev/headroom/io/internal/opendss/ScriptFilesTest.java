package dev.headroom.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.io.Cases;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptFilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Network read(String script) throws IOException {
    return Cases.read(write("run/Master.dss", Scripts.HEAD + script));
  }

  @Test
  void pathsAreThoseOfWindowsAndStartAtTheirOwnFile() throws IOException {
    write("Data Files/Loads.DSS", "redirect more\\MORE\r\nnew load.b bus1=b");
    write("Data Files/More/more.dss", "new load.a bus1=b");
    write("run/last.dss", "new load.c bus1=b");
    write("run/xy.csv", "Bus,X,Y\nB, 3, 4.5\nelsewhere 1 1\n");
    Network network =
        read("redirect \"..\\data files\\loads.dss\"\nredirect .\\Last.dss\nbuscoords XY.csv");
    assertThat(network.loads()).extracting(Load::id).containsExactly("load:a", "load:b", "load:c");
    assertThat(network.location("b")).contains(new Location(3, 4.5));
    assertThat(network.warnings()).isEmpty();
  }

  @Test
  void compileStaysInItsFolderAndAnAuthorsFolderIsLookedForNearby() throws IOException {
    write("run/model/a.dss", "new load.a bus1=b");
    write("run/model/b.dss", "new loadshape.s mult=(file=kw.csv col=2 header=y) useactual=y");
    write("run/model/kw.csv", "hour,kw\n1,20\n2,70\n3,5\n");
    Network network =
        read("compile (C:\\Users\\Ann\\Model\\a.dss)\nredirect b.dss\nload.a.yearly=s");
    assertThat(network.loads().get(0).pMw()).isEqualTo(0.07);
    assertThat(network.warnings()).singleElement().asString().contains("C:\\Users\\Ann");
  }

  @Test
  void aFaultNamesTheFileThatHoldsIt() throws IOException {
    write("run/lines.dss", "\nnew line.x bus1=b bus2=c length=0");
    assertThatThrownBy(() -> read("redirect lines.dss"))
        .hasMessageContaining("lines.dss, line 2: line.x");
    assertThatThrownBy(() -> read("redirect gone.dss"))
        .hasMessageEndingWith("Master.dss, line 3: there is no file \"gone.dss\"");
  }

  @Test
  void redirectsCannotGoRoundOrOnWithoutEnd() throws IOException {
    write("run/a.dss", "redirect ../RUN/master.dss");
    assertThatThrownBy(() -> read("redirect a.dss"))
        .hasMessageContaining("a.dss, line 1: the redirect is circular");
    for (int k = 0; k < 40; k++) {
      write("run/deep" + k + ".dss", "redirect deep" + (k + 1) + ".dss");
      write(
          "run/wide" + k + ".dss", k == 8 ? "" : ("redirect wide" + (k + 1) + ".dss\n").repeat(9));
    }
    assertThatThrownBy(() -> read("redirect deep0.dss"))
        .hasMessageContaining("limit of 32 redirects");
    assertThatThrownBy(() -> read("redirect wide0.dss"))
        .hasMessageContaining("limit of 10000 files");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\\\.\\pipe\\x", "'//./x.dss'", "\\\\?\\x.dss", "CON", "sub\\nul.dss", "com1"})
  void networkPathsAndDevicesAreNotOpened(String path) {
    for (String command : List.of("redirect ", "buscoords ", "cd ")) {
      assertThatThrownBy(() -> read(command + path))
          .hasMessageContaining("line 3")
          .hasMessageEndingWith("is not opened");
    }
  }

  @Test
  void onlyRegularFilesAreReadAndNoneIsWritten() throws IOException {
    Files.createDirectories(folder.resolve("run/folder.dss"));
    assertThatThrownBy(() -> read("redirect folder")).hasMessageContaining("not a regular file");
    read("solve\nexport voltages v.csv\nsave circuit dir=saved\ndump\nset recorder=yes");
    try (Stream<Path> files = Files.list(folder.resolve("run"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsOnly("Master.dss", "folder.dss");
    }
  }
}
