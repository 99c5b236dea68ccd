package dev.karush.model;

import static dev.karush.model.Expressions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpressionTest {
  private final Model model = new Model("test");
  private final Variable x = model.variable("x");

  @Test
  void printsTheBracketsThatMatter() {
    assertThat(x.minus(x.minus(1)).dividedBy(x.times(2))).hasToString("(x - (x - 1))/(x*2)");
    assertThat(x.negated().squared().plus(x.squared().negated())).hasToString("(-x)^2 - x^2");
    assertThat(x.plus(x.plus(1).negated())).hasToString("x - (x + 1)");
    assertThat(ifThenElse(x.lessThan(0), max(x, 1), sin(x)))
        .hasToString("if x < 0 then max(x, 1) else sin(x)");
  }

  @Test
  void inverseHyperbolicFunctionsInvert() {
    for (double value : new double[] {1e-12, 0.5, 3}) {
      assertThat(model.evaluate(asinh(sinh(x)), -value)).isCloseTo(-value, within(1e-14 * value));
      assertThat(model.evaluate(atanh(tanh(x)), value)).isCloseTo(value, within(1e-13 * value));
    }
    assertThat(model.evaluate(acosh(cosh(x)), 400)).isCloseTo(400, within(1e-12));
  }

  @Test
  void sharedNodesAreRecordedAndVisitedOnce() {
    Expression doubled = x;
    for (int i = 0; i < 100; i++) {
      doubled = doubled.plus(doubled);
    }
    model.minimize(doubled).subjectTo("c", doubled.atMost(1));
    assertThat(model.graph().size()).isEqualTo(101);
    assertThat(Traversal.postOrder(List.of(model.objective().orElseThrow()))).hasSize(101);
    assertThat(doubled.toString()).hasSizeLessThan(500);
  }

  @Test
  void aModelAMillionDeepSurvives() throws Exception {
    Expression chain = chain(1_000_000);
    model.minimize(chain);
    assertThat(List.of(chain).hashCode()).isEqualTo(31 + chain.hashCode());
    var restored = (Model) roundTrip(model);
    assertThat(restored.toString()).isEqualTo(model.toString()).hasSizeLessThan(500);
    assertThat(restored.graph().evaluate(new double[0], new double[] {1})).endsWith(1_000_001);
    assertThat(restored.find(x).name()).isEqualTo("x");
  }

  @Test
  void aDeepExpressionSerializes() throws Exception {
    var both = (List<?>) roundTrip(List.of(model, chain(30_000).times(2)));
    assertThat(((Model) both.get(0)).evaluate((Expression) both.get(1), 1)).isEqualTo(60_002);
  }

  private Expression chain(int depth) {
    Expression chain = x;
    for (int i = 0; i < depth; i++) {
      chain = chain.plus(x);
    }
    return chain;
  }

  private static Object roundTrip(Object object) throws IOException, ClassNotFoundException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
