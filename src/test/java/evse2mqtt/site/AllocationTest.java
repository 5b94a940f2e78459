package evse2mqtt.site;

import static org.assertj.core.api.Assertions.assertThat;

import evse2mqtt.charging.Amperes;
import evse2mqtt.simulation.Dice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AllocationTest {
  private static final Phases THREE = new Phases(List.of(0, 1, 2));

  private final List<Claim> claims = new ArrayList<>();

  private AllocationTest car(Phases phases, double useful, int priority, Integer... circuits) {
    var range = new Claim.Range(Amperes.of(6), Amperes.of(useful), Amperes.of(32));
    claims.add(
        new Claim(List.of(circuits), phases, range, priority, claims.size(), Load.NONE, Load.NONE));
    return this;
  }

  private AllocationTest car(double useful) {
    return car(THREE, useful, 0, 0);
  }

  private List<Double> sharesOf(double... limits) {
    List<Load> room =
        Arrays.stream(limits).mapToObj(limit -> Load.even(Amperes.of(limit))).toList();
    return Allocation.of(room, claims).stream().map(share -> share.current().value()).toList();
  }

  @Test
  void equalsShareEquallyToTheLastTenth() {
    assertThat(car(32).car(32).car(32).sharesOf(25)).containsExactly(8.4, 8.3, 8.3);
  }

  @Test
  void thoseAtTheBackGetNothingRatherThanTooLittle() {
    assertThat(car(32).car(32).car(32).sharesOf(17.9)).containsExactly(9.0, 8.9, 0.0);
    assertThat(sharesOf(5.9)).containsOnly(0.0);
  }

  @Test
  void threeSinglePhaseCarsOnThreePhasesEachGetTheWholeLimit() {
    Stream.of(0, 1, 2).forEach(phase -> car(new Phases(List.of(phase)), 32, 0, 0));

    assertThat(sharesOf(20)).containsOnly(20.0);
    assertThat(car(32).sharesOf(20)).containsOnly(10.0);
  }

  @Test
  void whatACarLeavesIsHandedOnAndWhatNobodyNeedsComesBack() {
    assertThat(car(8).car(20).sharesOf(25)).containsExactly(8.0, 17.0);
    assertThat(sharesOf(36)).containsExactly(16.0, 20.0);
  }

  @Test
  void aPriorityIsFilledFirstButTakesNobodysMinimum() {
    assertThat(car(16).car(THREE, 16, 1, 0).sharesOf(25)).containsExactly(9.0, 16.0);
    assertThat(sharesOf(15)).containsExactly(6.0, 9.0);
  }

  @Test
  void whatAThinBranchCannotCarryGoesToTheOthers() {
    assertThat(car(THREE, 32, 0, 1, 0).car(THREE, 32, 0, 1, 0).car(32).sharesOf(40, 14))
        .containsExactly(7.0, 7.0, 26.0);
  }

  @Test
  void aFallbackComesBeforeTheSurplusAndAfterAMinimum() {
    claims.add(
        new Claim(
            List.of(0), THREE, Claim.Range.NOTHING, 0, 0, Load.NONE, Load.even(Amperes.of(6))));

    assertThat(car(32).sharesOf(20)).containsExactly(0.0, 14.0);
    assertThat(sharesOf(10)).containsExactly(0.0, 10.0);
  }

  @Test
  void whatIsKeptIsNotSharedOut() {
    claims.add(
        new Claim(List.of(0), THREE, Claim.Range.NOTHING, 0, 0, new Load(0, 16_000, 0), Load.NONE));

    assertThat(car(32).car(new Phases(List.of(0)), 32, 0, 0).sharesOf(25))
        .containsExactly(0.0, 9.0, 16.0);
    assertThat(sharesOf(12)).containsExactly(0.0, 0.0, 12.0);
  }

  @Test
  void onAnySiteTheSharesFitAndNoneCouldBeHigher() {
    var dice = new Dice(1);
    for (int site = 0; site < 300; site++) {
      claims.clear();
      List<Load> room =
          Stream.generate(() -> Load.of(phase -> dice.between(0, 90_000))).limit(3).toList();
      for (int cars = dice.between(1, 20); cars > 0; cars--) {
        Phases phases = new Phases(List.of(dice.between(0, 2))).first(dice.oneOf(1, 3));
        car(
            phases,
            dice.between(6, 32),
            dice.between(0, 2),
            dice.oneOf(new Integer[] {0}, new Integer[] {1, 0}, new Integer[] {2, 1, 0}));
      }
      List<Allocation.Share> shares = Allocation.of(room, claims);

      var left = new Headroom(room);
      for (int i = 0; i < claims.size(); i++) {
        left.take(
            claims.get(i).circuits(), claims.get(i).phases().carrying(shares.get(i).current()));
      }
      assertThat(left.of(List.of(0, 1, 2)).lowest().milli()).isNotNegative();
      for (int i = 0; i < claims.size(); i++) {
        int milli = shares.get(i).current().milli();
        int free = claims.get(i).phases().within(left.of(claims.get(i).circuits())).milli();
        assertThat(milli == 0 ? free < 6000 : milli >= 6000 && (milli == 32_000 || free < 100))
            .as("site %d, car %d has %d mA with %d free", site, i, milli, free)
            .isTrue();
      }
    }
  }
}
