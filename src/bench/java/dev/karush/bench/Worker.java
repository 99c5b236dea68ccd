package dev.karush.bench;

import com.google.gson.GsonBuilder;
import dev.karush.derivative.Problems;
import dev.karush.format.ModelFiles;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.notebook.Training;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A JVM solver behind the line protocol that {@code python/worker.py} describes. */
public final class Worker {
  /** No further run begins after this long. */
  private static final long REPEATED_NANOSECONDS = 1_500_000_000;

  record Claim(boolean optimal, double[] x) {}

  private record Reply(boolean optimal, double seconds, double[] x) {}

  private Worker() {}

  /**
   * The arguments are the solver, the repeats, the time limit, the threads, Karush's method, and
   * "cold" or "warm".
   */
  public static void main(String[] args) throws IOException {
    if (args[5].equals("warm")) {
      Training.run(Monitor.NONE);
    }
    var gson = new GsonBuilder().serializeSpecialFloatingPointValues().create();
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      Reply reply;
      try {
        Supplier<Claim> solver = load(ModelFiles.read(Path.of(line)), args);
        System.out.println("loaded");
        reply = fastest(solver, Integer.parseInt(args[1]));
      } catch (RuntimeException failure) {
        System.err.println(line + ": " + failure);
        reply = new Reply(false, Double.NaN, new double[0]);
      }
      System.out.println(gson.toJson(reply));
    }
  }

  private static Supplier<Claim> load(Model model, String[] args) {
    if (args[0].equals("hipparchus")) {
      return new HipparchusSqp(Problems.open(model))::solve;
    }
    Options options =
        Options.defaults()
            .withTimeLimit(Double.parseDouble(args[2]))
            .withThreads(Integer.parseInt(args[3]));
    return () -> {
      Outcome outcome = Solver.solve(model, Methods.byId(args[4]), options, Monitor.NONE);
      return new Claim(outcome.status().isSolved(), outcome.answer().x());
    };
  }

  private static Reply fastest(Supplier<Claim> solver, int repeat) {
    long deadline = System.nanoTime() + REPEATED_NANOSECONDS;
    Reply best = timed(solver);
    for (int run = 1; run < repeat && best.optimal && System.nanoTime() < deadline; run++) {
      Reply next = timed(solver);
      best = next.seconds < best.seconds ? next : best;
    }
    return best;
  }

  private static Reply timed(Supplier<Claim> solver) {
    long start = System.nanoTime();
    Claim claim = solver.get();
    return new Reply(claim.optimal, (System.nanoTime() - start) / 1e9, claim.x);
  }
}
