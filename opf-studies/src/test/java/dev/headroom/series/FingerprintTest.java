package dev.headroom.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.io.Examples;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A resume never mixes the rows of two studies. */
class FingerprintTest {
  @TempDir Path folder;

  private Profile profile(String text) throws IOException {
    return Profile.read(Files.writeString(folder.resolve("profile.csv"), text));
  }

  @Test
  void aBarrierAndOptionsNeedALabelThatIsGivenAfterThem() throws IOException {
    Path file = folder.resolve("rows.csv");
    try (Profile profile = profile("time,load_scale\nnoon,1\n")) {
      Series plain = Series.of(Examples.named("village"), profile).withLoadability(List.of());
      Series light = plain.withBarrier(Barrier.vsia().withWeight(0.1)).withLabel("light");
      light.write(file, 1, done -> {});
      assertThat(light.resume(file, 1, done -> {}).resumedRows()).isOne();
      for (Series other :
          List.of(
              light.withBarrier(Barrier.vsia().withWeight(1)),
              light.withOptions(Opf::withoutLimits))) {
        assertThatThrownBy(() -> other.resume(file, 1, done -> {}))
            .hasMessageContaining("withLabel");
      }
      plain.withOptions(Opf::withoutLimits).write(file, 1, done -> {});
      assertThatThrownBy(() -> plain.resume(file, 1, done -> {}))
          .hasMessageContaining("other options");
    }
  }

  @Test
  void aNameThatMovesToAnotherLoadChangesTheFingerprint() throws IOException {
    try (Profile profile = profile("time,Mill:scale\nnoon,2\n")) {
      assertThat(fingerprint("small", profile)).isNotEqualTo(fingerprint("large", profile));
    }
  }

  private static String fingerprint(String mill, Profile profile) {
    Network network =
        Network.builder("two")
            .add(Bus.of("a", 20))
            .add(Bus.of("b", 20))
            .add(Line.of("ab", "a", "b", 1, 1))
            .add(Generator.source("grid", "a", 1))
            .add(Load.of("small", "b", 1, 0))
            .add(Load.of("large", "b", 2, 0))
            .name(ElementKind.LOAD, mill, "Mill")
            .build();
    return Series.of(network, profile).solve().rows().get(0).fingerprint();
  }
}
