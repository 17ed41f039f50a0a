package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.opf.Engine;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.internal.barrier.VsiaTerm;
import dev.headroom.testing.RandomNetworks;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EnginesPropertiesTest {
  @Property(tries = 300, seed = "41")
  void theEnginesAgreeWhereTheOptimumIsProvenGlobal(
      @ForAll long seed, @ForAll Audit.Study study, @ForAll boolean penalised) {
    Opf plain = study.of(RandomNetworks.mixed(seed, 25));
    Opf opf = penalised && plain.maximisesLoad() ? plain.with(VsiaTerm.penalty(0.05)) : plain;
    OpfResult first = opf.solve();
    Assume.that(first.provenGlobal());
    OpfResult second = opf.withEngine(Engine.SQP).solve();
    assertThat(second.engine()).isEqualTo(Engine.SQP);
    assertThat(second.objective())
        .isCloseTo(first.objective(), within(1e-5 * Math.abs(first.objective()) + 1e-7));
  }
}
