package evse2mqtt.board.chargebyte.parameters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static net.jqwik.api.Arbitraries.integers;
import static net.jqwik.api.Arbitraries.just;
import static net.jqwik.api.Arbitraries.oneOf;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import evse2mqtt.board.chargebyte.parameters.BlockValues.Pt1000;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Rcm;
import evse2mqtt.board.chargebyte.parameters.BlockValues.Switchgear;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** From bytes to YAML and back. */
class BlockDumpTest {
  @Property(edgeCases = EdgeCasesMode.NONE)
  void aDumpBuildsBackWhateverFollowsTheBlock(
      @ForAll("blocks") BlockValues values, @ForAll byte[] trailing) throws Exception {
    byte[] bytes = BlockBytes.encode(values);
    var area = ByteBuffer.allocate(bytes.length + trailing.length).put(bytes).put(trailing);

    var block = ParameterBlock.fromBytes(area.array(), "p.bin");

    assertThat(block.layout()).isEqualTo(values.layout());
    assertThat(block.crcMatches()).isTrue();
    assertThat(block.warnings()).isEmpty();
    assertThat(rebuild(block)).isEqualTo(bytes);
  }

  @Property(edgeCases = EdgeCasesMode.NONE)
  void aDamagedValueIsStillShownAndNeverPassesTheCrc(
      @ForAll("blocks") BlockValues values,
      @ForAll @IntRange(max = 1000) int place,
      @ForAll @IntRange(min = 1, max = 255) int flipped)
      throws IOException {
    byte[] bytes = BlockBytes.encode(values);
    bytes[4 + place % (bytes.length - 9)] ^= (byte) flipped;

    var block = ParameterBlock.fromBytes(bytes, "p.bin");

    assertThat(block.crcMatches()).isFalse();
    assertThat(block.yaml()).contains("estops:");
  }

  @Provide
  Arbitrary<BlockValues> blocks() {
    return Arbitraries.of(BlockLayout.class).flatMap(BlockDumpTest::blocksOf);
  }

  private static Arbitrary<BlockValues> blocksOf(BlockLayout layout) {
    boolean old = layout == BlockLayout.V0;
    boolean newest = layout == BlockLayout.V2;
    var temperature = oneOf(between(-800, 2000), just(Pt1000.DISABLED));
    var offset = old ? just(0) : between(-32_000, 32_000);
    var time = between(0, old ? 0 : 255);
    var rcmTime = between(1, 255);
    var rcm = combine(between(1, 2), between(1, 2), rcmTime, rcmTime, rcmTime).as(Rcm::new);
    var contactor = combine(between(0, old ? 2 : 3), time, time).as(Switchgear::new);
    return combine(
            just(layout),
            old ? just(0) : between(1, 65_535),
            combine(temperature, offset).as(Pt1000::new).list().ofSize(4),
            contactor.list().ofSize(layout.contactors()),
            between(0, newest ? 2 : 1).list().ofSize(3),
            newest ? oneOf(rcm, just(Rcm.OFF)) : just(Rcm.OFF))
        .as(BlockValues::new);
  }

  private static Arbitrary<Integer> between(int min, int max) {
    return integers().between(min, max);
  }

  @Test
  void offsetsThatSpellAMarkerDoNotMakeItLayoutZero() throws Exception {
    byte[] bytes =
        encode(
            BlockLayout.V1,
            Stream.of(0, 3328, 496, 192).map(offset -> new Pt1000(850, offset)).toList(),
            2);
    assertThat(HexFormat.of().formatHex(bytes, 17, 21)).isEqualTo("0df001c0");

    assertThat(rebuild(ParameterBlock.fromBytes(bytes, "p.bin"))).isEqualTo(bytes);
  }

  @Test
  void theOldestWayToDisableASensorIsUnderstood() throws IOException {
    var sensors = Collections.nCopies(4, new Pt1000(Pt1000.FORMERLY_DISABLED, 0));
    var block = ParameterBlock.fromBytes(encode(BlockLayout.V0, sensors, 2), "p.bin");

    assertThat(block.yaml()).contains("pt1000s:\n  - disabled\n");
    assertThat(block.warnings()).singleElement().asString().contains("0.2.2");
  }

  @Test
  void anUnknownCodeIsShownAndCannotBeBuilt() throws IOException {
    var sensors = Collections.nCopies(4, new Pt1000(850, 0));
    var block = ParameterBlock.fromBytes(encode(BlockLayout.V1, sensors, 200), "p.bin");

    assertThat(block.warnings()).singleElement().asString().contains("unknown-200");
    assertThatThrownBy(() -> rebuild(block)).hasMessageContaining("unknown-200");
  }

  @Test
  void aPartOfABlockIsNoBlock() {
    byte[] bytes = encode(BlockLayout.V1, Collections.nCopies(4, new Pt1000(850, 0)), 2);
    for (int length = 0; length < bytes.length; length++) {
      byte[] part = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> ParameterBlock.fromBytes(part, "p.bin"))
          .isInstanceOf(IOException.class)
          .hasMessageContaining(length < 4 ? "no parameter block" : "cut short");
    }
  }

  private static byte[] encode(BlockLayout layout, List<Pt1000> sensors, int contactorType) {
    var contactors = Collections.nCopies(layout.contactors(), new Switchgear(contactorType, 0, 0));
    return BlockBytes.encode(
        new BlockValues(layout, layout.number(), sensors, contactors, List.of(1, 0, 0), Rcm.OFF));
  }

  private static byte[] rebuild(ParameterBlock block) throws Exception {
    return ParameterBlock.fromYaml(block.yaml().getBytes(UTF_8), "p.yaml", block.layout()).bytes();
  }
}
