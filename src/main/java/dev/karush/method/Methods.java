package dev.karush.method;

import dev.karush.method.auto.Auto;
import dev.karush.method.classical.Barrier;
import dev.karush.method.classical.ExactPenalty;
import dev.karush.method.classical.FeasibleDirections;
import dev.karush.method.classical.Grg;
import dev.karush.method.classical.Multipliers;
import dev.karush.method.classical.Penalty;
import dev.karush.method.classical.Pslp;
import dev.karush.method.integer.BranchAndBound;
import dev.karush.method.integer.Misqp;
import dev.karush.method.interior.InteriorPoint;
import dev.karush.method.interior.PenaltyBarrier;
import dev.karush.method.sqp.CombinedSqp;
import dev.karush.method.sqp.CorrectedSqp;
import dev.karush.method.sqp.FilterSqp;
import dev.karush.method.sqp.LineSearchSqp;
import dev.karush.method.sqp.TrustRegionSqp;
import dev.karush.method.trins.Ins;
import dev.karush.method.trins.Trins;
import dev.karush.solve.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every method, with its default settings. */
public final class Methods {
  private static final List<Method> ALL = list();

  /** Known by id, but in no comparison unless they are asked for. */
  private static final List<Method> PUBLISHED = published();

  private Methods() {}

  private static List<Method> list() {
    List<Method> methods = new ArrayList<>();
    // For most problems
    methods.add(new Auto());
    methods.add(new PenaltyBarrier());
    methods.add(new InteriorPoint());

    // Matrix-free
    methods.add(new Trins());

    // Sequential quadratic programming
    methods.add(new LineSearchSqp());
    methods.add(new TrustRegionSqp());
    methods.add(new CorrectedSqp());
    methods.add(new CombinedSqp());
    methods.add(new FilterSqp());

    // Mixed-integer
    methods.add(new Misqp());
    methods.add(new Misqp().withCorrections(true));
    methods.add(new BranchAndBound());

    // Classical
    methods.add(new Penalty());
    methods.add(new ExactPenalty());
    methods.add(new Multipliers());
    methods.add(new Barrier());
    methods.add(new Pslp());
    methods.add(new Grg());
    methods.add(new FeasibleDirections());

    return List.copyOf(methods);
  }

  private static List<Method> published() {
    List<Method> methods = new ArrayList<>();
    methods.add(PenaltyBarrier.published());
    methods.add(Trins.published());
    methods.add(new Ins());
    methods.add(LineSearchSqp.published());
    methods.add(TrustRegionSqp.published());
    methods.add(CorrectedSqp.published());
    methods.add(CombinedSqp.published());
    methods.add(FilterSqp.published());
    methods.add(Misqp.published());
    methods.add(Misqp.published().withCorrections(true));
    methods.add(Misqp.published().withIntegerDerivatives(true));
    methods.add(Misqp.published().withCorrections(true).withIntegerDerivatives(true));
    methods.add(Multipliers.published());
    methods.add(Pslp.published());
    methods.add(Grg.published());
    methods.add(Barrier.published());
    methods.add(FeasibleDirections.published());
    return List.copyOf(methods);
  }

  public static List<Method> all() {
    return ALL;
  }

  /**
   * @throws IllegalArgumentException listing the ids, if there is no such method
   */
  public static Method byId(String id) {
    List<Method> known = Stream.concat(ALL.stream(), PUBLISHED.stream()).toList();
    for (Method method : known) {
      if (method.id().equals(id)) {
        return method;
      }
    }
    String ids = known.stream().map(Method::id).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "There is no method \"" + id + "\". Choose from " + ids + ".");
  }
}
