package org.apneastream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.MinuteLabel;
import org.junit.jupiter.api.Test;

/** Any record can be an addition, so these use one that exists. */
class WithAdditionsTest {
  private final WithAdditions<Erasure> bare = WithAdditions.of(new Erasure("ann"));

  @Test
  void anAdditionIsAHeaderOfItsFullNameThatPlainAvroReads() throws Exception {
    MinuteLabel label = new MinuteLabel(7, true);

    WithAdditions<Erasure> whole = bare.with(new MinuteLabel(1, false)).with(label).with(null);

    assertThat(whole.headers()).containsOnlyKeys("org.apneastream.schemas.avro.MinuteLabel");
    assertThat(whole.headers().keySet()).allMatch(WithAdditions::isAddition);
    assertThat(MinuteLabel.getDecoder().decode(whole.headers().values().iterator().next()))
        .isEqualTo(label);
    assertThat(whole.addition(MinuteLabel.class)).contains(label);
    assertThat(whole.ownAddition(MinuteLabel.class)).contains(label);
    assertThat(bare.addition(MinuteLabel.class)).isEmpty();
  }

  @Test
  void anUnsoundAdditionIsRefusedLikeAnyMessage() {
    var whole =
        new WithAdditions<>(bare.message(), Map.of(MinuteLabel.class.getName(), new byte[3]));

    assertThatThrownBy(() -> whole.addition(MinuteLabel.class))
        .isInstanceOf(BadMessageException.class);
  }
}
