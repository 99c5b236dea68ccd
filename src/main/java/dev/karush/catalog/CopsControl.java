package dev.karush.catalog;

import static dev.karush.model.Expressions.*;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variables;
import java.util.function.IntFunction;

/** The COPS problems of optimal control, by the trapezoidal rule on n equal intervals. */
final class CopsControl {
  private final Model model;
  private final int n;
  private Expression step;

  private CopsControl(String name, int n) {
    model = new Model(name);
    this.n = n;
    step = constant(1.0 / n);
  }

  /** The chain of length 4 from height 1 to height 3 with the least potential energy. */
  static Model chain(int n) {
    var p = new CopsControl("chain", n);
    var x = p.path("x").startAt(i -> 1 + 8.0 * i / n * (0.5 * i / n - 0.25));
    var slope = p.path("slope").startAt(i -> 8 * (1.0 * i / n - 0.25));
    p.ends(x, 1, 3);
    p.rate(x, slope::get);
    IntFunction<Expression> arc = i -> sqrt(slope.get(i).squared().plus(1));
    p.model.subjectTo("length", p.integral(arc).equalTo(4));
    return p.model.minimize("energy", p.integral(i -> x.get(i).times(arc.apply(i))));
  }

  /** Steers a particle of constant thrust to a height and a level speed in the least time. */
  static Model steering(int n) {
    var p = new CopsControl("steering", n);
    Expression time = p.freeTime();
    var angle = p.path("angle").between(-Math.PI / 2, Math.PI / 2);
    var x = p.path("x");
    var y = p.path("y").startAt(i -> 5.0 * i / n);
    var vx = p.path("vx").startAt(i -> 45.0 * i / n);
    var vy = p.path("vy");
    x.get(0).fix(0);
    p.ends(y, 0, 5);
    p.ends(vx, 0, 45);
    p.ends(vy, 0, 0);
    p.rate(x, vx::get);
    p.rate(y, vy::get);
    p.rate(vx, i -> cos(angle.get(i)).times(100));
    p.rate(vy, i -> sin(angle.get(i)).times(100));
    return p.model.minimize("duration", time);
  }

  /** The thrust that lifts a rocket highest against drag and gravity, in dimensionless units. */
  static Model rocket(int n) {
    var p = new CopsControl("rocket", n);
    p.freeTime();
    var thrust = p.path("thrust").between(0, 3.5).startAt(1.75);
    var height = p.path("height").lowerBound(1).startAt(1);
    var speed = p.path("speed").nonnegative().startAt(i -> 1.0 * i / n * (1 - 1.0 * i / n));
    var mass = p.path("mass").between(0.6, 1).startAt(i -> 1 - 0.4 * i / n);
    height.get(0).fix(1);
    speed.get(0).fix(0);
    p.ends(mass, 1, 0.6);
    p.rate(height, speed::get);
    p.rate(
        speed,
        i -> {
          Expression drag =
              speed.get(i).squared().times(exp(height.get(i).minus(1).times(-500))).times(310);
          return thrust.get(i).minus(drag).dividedBy(mass.get(i)).minus(height.get(i).pow(-2));
        });
    p.rate(mass, i -> thrust.get(i).times(-2));
    return p.model.maximize("altitude", height.get(n));
  }

  /**
   * The mix of two catalysts along a tubular reactor that yields the most of the third substance.
   */
  static Model catalyst(int n) {
    var p = new CopsControl("catalyst", n);
    var mix = p.path("mix").between(0, 1);
    var a = p.path("a").startAt(1);
    var b = p.path("b");
    a.get(0).fix(1);
    b.get(0).fix(0);
    IntFunction<Expression> exchange = i -> mix.get(i).times(b.get(i).times(10).minus(a.get(i)));
    p.rate(a, exchange);
    p.rate(b, i -> mix.get(i).minus(1).times(b.get(i)).minus(exchange.apply(i)));
    return p.model.minimize("loss", a.get(n).plus(b.get(n)).minus(1));
  }

  /** Turns a sliding arm of length 5 through a third of a circle in the least time. */
  static Model robot(int n) {
    var p = new CopsControl("robot", n);
    Expression time = p.freeTime();
    double turn = 2 * Math.PI / 3;
    var rho = p.path("rho").between(0, 5).startAt(4.5);
    var theta = p.path("theta").between(-Math.PI, Math.PI).startAt(i -> turn * i / n * i / n);
    var phi = p.path("phi").between(0, Math.PI).startAt(Math.PI / 4);
    p.ends(rho, 4.5, 4.5);
    p.ends(theta, 0, turn);
    p.ends(phi, Math.PI / 4, Math.PI / 4);
    IntFunction<Expression> inertia =
        i -> constant(5).minus(rho.get(i)).pow(3).plus(rho.get(i).pow(3)).dividedBy(3);
    p.drive(rho, 0, i -> constant(5));
    p.drive(theta, 2 * turn, i -> inertia.apply(i).times(sin(phi.get(i)).squared()));
    p.drive(phi, 0, inertia);
    return p.model.minimize("duration", time);
  }

  /** Moves a coordinate from rest to rest by a force of at most 1. */
  private void drive(Variables position, double startingSlope, IntFunction<Expression> inertia) {
    var speed = path(position.name() + "_speed").startAt(i -> startingSlope * i / n);
    var force = path(position.name() + "_force").between(-1, 1);
    ends(speed, 0, 0);
    rate(position, speed::get);
    rate(speed, i -> force.get(i).dividedBy(inertia.apply(i)));
  }

  private Expression freeTime() {
    Expression time = model.variable("time").nonnegative().startAt(1);
    step = time.dividedBy(n);
    return time;
  }

  private Variables path(String name) {
    return model.variables(name, n + 1);
  }

  private void ends(Variables state, double first, double last) {
    state.get(0).fix(first);
    state.get(n).fix(last);
  }

  private void rate(Variables state, IntFunction<Expression> rate) {
    model.subjectTo(
        state.name() + "_rate",
        0,
        n,
        i -> state.get(i + 1).minus(state.get(i)).equalTo(trapezoid(rate, i)));
  }

  private Expression integral(IntFunction<Expression> integrand) {
    return sum(0, n, i -> trapezoid(integrand, i));
  }

  private Expression trapezoid(IntFunction<Expression> function, int i) {
    return step.times(function.apply(i).plus(function.apply(i + 1))).times(0.5);
  }
}
