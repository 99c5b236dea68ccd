package dev.karush.solve;

import dev.karush.problem.ProblemInfo;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * All that a solve gives back, as plain data in the user's own units and sense.
 *
 * @param method the id of the method that was asked for
 * @param settings that method's own settings, as text
 * @param options with the tolerance and iteration limit that were in force, and no warm start
 * @param stop why the run ended, which is a separate fact from its status
 * @param grounds a sentence on what the status rests on, or what is in doubt; may be empty
 * @param global whether the status is proved for the whole model, and not just near the point
 * @param rewritings sentences on what was done to the model before it was solved
 * @param attempts the methods that ran, if the one asked for chooses among others or ran again
 * @param summary the method's closing figures, such as a bound and a gap
 * @param state what methods kept for a warm start
 */
public record Outcome(
    ProblemInfo info,
    String method,
    String settings,
    Options options,
    Status status,
    Stop stop,
    String grounds,
    boolean global,
    List<String> rewritings,
    Answer answer,
    Effort effort,
    List<Iterate> history,
    List<Attempt> attempts,
    Notes summary,
    Map<String, double[]> state)
    implements Serializable {

  public Outcome {
    // A saved file may have neither.
    grounds = Objects.requireNonNullElse(grounds, "");
    rewritings = Objects.requireNonNullElse(rewritings, List.of());
  }

  Outcome with(Status newStatus, String newGrounds) {
    return with(newStatus, stop, newGrounds, false, answer, history);
  }

  Outcome withGrounds(String newGrounds) {
    return with(status, stop, newGrounds, global, answer, history);
  }

  Outcome with(Answer newAnswer) {
    return with(status, stop, grounds, global, newAnswer, history);
  }

  /** The same point under the verdict of another outcome, which rests on more. */
  public Outcome withVerdictOf(Outcome other) {
    return with(other.status, other.stop, other.grounds, other.global, answer, history);
  }

  /** The same without one entry of its state. */
  public Outcome without(String key) {
    Map<String, double[]> rest = new HashMap<>(state);
    rest.remove(key);
    return new Outcome(
        info,
        method,
        settings,
        options,
        status,
        stop,
        grounds,
        global,
        rewritings,
        answer,
        effort,
        history,
        attempts,
        summary,
        rest);
  }

  /** The same with other rows in its history. */
  public Outcome withHistory(List<Iterate> rows) {
    return with(status, stop, grounds, global, answer, rows);
  }

  Outcome proved(Status newStatus, String proof) {
    return with(
        newStatus, newStatus == status ? stop : Stop.infeasible(), proof, true, answer, history);
  }

  /** The same point, for a model whose own bounds rule out every point, as the sentence says. */
  public Outcome contradicted(String proof) {
    Stop ending = new Stop(Stop.Reason.INFEASIBLE, proof);
    return with(Status.INFEASIBLE, ending, proof, true, answer, history);
  }

  /** The same point without a claim, since what had to follow it ended so. */
  public Outcome cutShort(Stop ending, String doubt) {
    Status newStatus =
        switch (ending.reason()) {
          case INTERRUPTED -> Status.INTERRUPTED;
          case TIME_LIMIT, ITERATION_LIMIT -> Status.LIMIT;
          case FAILURE -> Status.FAILED;
          default -> Status.STALLED;
        };
    Stop newStop =
        newStatus == Status.STALLED ? Stop.stalled("The search has come to rest.") : ending;
    return with(newStatus, newStop, doubt, false, answer, history);
  }

  private Outcome with(
      Status newStatus,
      Stop newStop,
      String newGrounds,
      boolean isGlobal,
      Answer newAnswer,
      List<Iterate> rows) {
    return new Outcome(
        info,
        method,
        settings,
        options,
        newStatus,
        newStop,
        newGrounds,
        isGlobal,
        rewritings,
        newAnswer,
        effort,
        rows,
        attempts,
        summary,
        state);
  }

  /** The number for a {@code .sol} file, whose readers take any below 100 for a proved optimum. */
  public int code() {
    boolean cutShort = status == Status.BEST_FOUND && stop.reason() == Stop.Reason.GAP_OPEN;
    return cutShort ? Status.LIMIT.code() + 1 : status.code();
  }

  public WarmStart warmStart() {
    return new WarmStart(answer.point(), state);
  }
}
