package dev.karush.method.integer;

import static dev.karush.Karush.solve;
import static dev.karush.model.Expressions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.view.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LinearNodesTest {
  /** Plants with a fixed cost and a capacity, switched by a big-M, against every choice of them. */
  @Property(tries = 60, seed = "3")
  void agreesWithEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 8;
    double unit = Math.pow(10, random.nextInt(9) - 4);
    double[] fixed = random.ints(n, 5, 60).asDoubleStream().toArray();
    double[] capacity = random.doubles(n, 5, 30).map(size -> size * unit).toArray();
    double[] price =
        random.nextBoolean()
            ? new double[n]
            : random.doubles(n, 1 / unit, 3 / unit).sorted().toArray();
    double demand = 39 * unit;
    Model model = new Model("plants");
    List<Expression> costs = new ArrayList<>();
    List<Expression> output = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      Variable open = model.variable("open" + j).binary();
      Variable made = model.variable("made" + j).between(0, capacity[j]);
      model.subjectTo("link" + j, made.atMost(open.times(1e7 * unit)));
      costs.add(open.times(fixed[j]).plus(made.times(price[j])));
      output.add(made);
    }
    model.minimize(sum(costs).plus(0.5)).subjectTo("demand", sum(output).atLeast(demand));
    double best = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 1 << n; choice++) {
      double left = demand;
      double cost = 0.5;
      for (int j = 0; j < n; j++) {
        double made = (choice >> j & 1) == 0 ? 0 : Math.min(left, capacity[j]);
        cost += (choice >> j & 1) * fixed[j] + made * price[j];
        left -= made;
      }
      best = left == 0 ? Math.min(best, cost) : best;
    }

    for (Solution solution : List.of(solve(model), solve(model, "branch-and-bound"))) {
      assertThat(solution.objective()).isCloseTo(best, within(1e-6 * best));
    }
    assertThat(solve(model).isGlobal()).isTrue();
  }
}
