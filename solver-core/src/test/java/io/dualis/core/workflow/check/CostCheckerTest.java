package io.dualis.core.workflow.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.spi.Rejection;
import io.dualis.core.workflow.model.CostedPlan;
import io.dualis.core.workflow.model.Plan;
import io.dualis.core.workflow.model.Prices;
import io.dualis.core.workflow.model.Rule;
import io.dualis.core.workflow.model.Workflow;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class CostCheckerTest {
  private static final List<String> PAIR = List.of("file", "sign");
  private static final Prices ANYONE = new Prices(7, 0);
  private static final Workflow WORKFLOW =
      Workflow.builder()
          .authoriseAt(1, "clerk", "file", "sign")
          .authoriseAt(3, "manager", "sign", "open")
          .authoriseAt(4, "director", "sign")
          .user("temp")
          .absence("clerk", 0.25)
          .absence("manager", 0.5)
          .done("open", "manager")
          .rule(Rule.separation(PAIR).withPenalty(5))
          .rule(Rule.separation(List.of("open", "file")))
          .build();

  @Test
  void addsCostsPenaltiesAndPrices() {
    assertThat(cost(Prices.NONE, "clerk", "clerk", separation(5))).isEqualTo(10L);
    assertThat(cost(Prices.NONE.withAbsence(1), "clerk", "clerk", separation(5))).isEqualTo(10.5);
    assertThat(cost(ANYONE, "temp", "clerk", outsider("temp"))).isEqualTo(11L);
  }

  @Test
  void rejectsWhatHasNoPrice() {
    assertRejected(() -> cost(Prices.NONE, "temp", "clerk", outsider("temp")), "not authorised");
    assertRejected(() -> cost(ANYONE, "manager", "clerk", outsider("manager")), "is broken");
    Table plan =
        Table.builder(Plan.TABLE)
            .add("open", "temp")
            .add("file", "clerk")
            .add("sign", "manager")
            .build();
    assertRejected(
        () ->
            ValuedWspChecker.cost(WORKFLOW, ANYONE, Map.of("plan", plan, "broken", none().build())),
        "not the one who has done");
  }

  @Test
  void rejectsADamagedTableOfWhatIsBroken() {
    assertRejected(() -> cost(ANYONE, "clerk", "clerk", none()), "leaves out rule '1'");
    assertRejected(() -> cost(ANYONE, "temp", "clerk", none()), "leaves out unauthorised");
    assertRejected(() -> cost(ANYONE, "clerk", "clerk", separation(4)), "given as 4");
    assertRejected(() -> cost(ANYONE, "clerk", "manager", separation(5)), "wrongly");
    assertRejected(() -> cost(ANYONE, "temp", "clerk", outsider("director")), "wrongly");
    assertRejected(
        () -> cost(ANYONE, "clerk", "clerk", separation(5).add("separation", "1", PAIR, null, 5)),
        "twice");
  }

  @Test
  void acceptsAFrontAndRejectsADamagedOne() {
    check(front().add("1", 5, 5).add("2", 7, 0), "clerk", "manager");
    assertRejected(() -> check(front()), "no point");
    assertRejected(() -> check(front().add("1", 4, 5), "clerk"), "authorisation cost");
    assertRejected(() -> check(front().add("1", 5, 0), "clerk"), "constraint cost");
    assertRejected(() -> check(front().add("1", 5, 5).add("2", 7, 0), "clerk"), "no plan");
    assertRejected(() -> check(front().add("1", 5, 5).add("1", 5, 5), "clerk"), "no plan");
    assertRejected(() -> check(front().add("1", 5, 5), "clerk", "manager"), "outside the front");
    assertRejected(() -> check(front().add("1", 11, 0), "temp"), "not authorised");
    assertRejected(
        () -> check(front().add("1", 8, 0).add("2", 7, 0), "director", "manager"), "no better");
    assertRejected(
        () -> check(front().add("1", 5, 5).add("2", 5, 5), "clerk", "clerk"), "no better");
  }

  private static Number cost(Prices prices, String filer, String signer, Table.Builder broken) {
    Table plan =
        Table.builder(Plan.TABLE)
            .add("open", "manager")
            .add("file", filer)
            .add("sign", signer)
            .build();
    return ValuedWspChecker.cost(WORKFLOW, prices, Map.of("plan", plan, "broken", broken.build()));
  }

  private static void check(Table.Builder front, String... signers) {
    Table.Builder plans = Table.builder(CostedPlan.FRONT_PLANS);
    for (int i = 0; i < signers.length; i++) {
      String point = String.valueOf(i + 1);
      plans
          .add(point, "open", "manager")
          .add(point, "file", "clerk")
          .add(point, "sign", signers[i]);
    }
    new FrontChecker()
        .objective(WORKFLOW, Options.none(), Map.of("front", front.build(), "plan", plans.build()));
  }

  private static Table.Builder front() {
    return Table.builder(CostedPlan.FRONT);
  }

  private static Table.Builder none() {
    return Table.builder(CostedPlan.BROKEN);
  }

  private static Table.Builder separation(long cost) {
    return none().add("separation", "1", PAIR, null, cost);
  }

  private static Table.Builder outsider(String user) {
    return none().add(CostedPlan.UNAUTHORISED, null, List.of("file"), user, 7);
  }

  private static void assertRejected(ThrowingCallable check, String fault) {
    assertThatThrownBy(check).isInstanceOf(Rejection.class).hasMessageContaining(fault);
  }
}
