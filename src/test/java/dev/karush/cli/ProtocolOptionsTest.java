package dev.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.format.common.FormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ProtocolOptionsTest {
  private static final String FILE =
      """
      # as in Ipopt's manual
      tol 1d-7   # Fortran's exponent
      MAX_ITER\t40
      max_iter 50
      output_file "my log.txt"
      resto.bound_push = 0.1
      hessian_approximation limited-memory
      """;

  @TempDir Path folder;

  private ProtocolOptions options(String... arguments) {
    return new ProtocolOptions(Map.of(), List.of(arguments), folder);
  }

  @Test
  void takesOptionsAsAmplWritesThem() {
    ProtocolOptions options =
        options("method pdb tolerance = 1e-3", "verbose", "1", "method='ipm'", "'threads=1'");
    SolverFlags flags = options.flags;
    assertThat(List.of(flags.method, flags.tolerance, flags.verbose, flags.threads))
        .isEqualTo(List.of("ipm", 1e-3, true, 1));
    assertThat(options.expectsIpopt).isFalse();
  }

  @Test
  void argumentsOverrideTheEnvironmentAndTheFileOverridesBoth() throws IOException {
    Files.write(folder.resolve("ipopt.opt"), FILE.replace("\n", "\r\n").getBytes(UTF_16));
    var environment = Map.of("ipopt_options", "max_cpu_time=9 outlev=3 max_wall_time=7 tol=1");
    var options = new ProtocolOptions(environment, List.of("print_level=0", "maxit=5"), folder);
    SolverFlags flags = options.flags;
    assertThat(List.of(flags.tolerance, flags.maxIterations, flags.timeLimit, flags.derivatives))
        .isEqualTo(List.of(1e-7, 40, 7.0, "quasi-newton"));
    assertThat(options.printLevel).isZero();
    assertThat(options.outputFile).isEqualTo(folder.resolve("my log.txt"));
    assertThat(options("option_file_name=").flags.maxIterations).isNull();
    assertThat(options("option_file_name=a b.opt").notes)
        .singleElement()
        .asString()
        .contains("a b");
  }

  @Test
  void hasOneNoteForAllOptionsWithoutEffect() {
    assertThat(options("mu_init=1", "linear_solver=ma57", "mu_init=2", "tol=1e-6").notes)
        .containsExactly("these options of Ipopt have no effect: mu_init, linear_solver");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          max_itr 5 @ There is no option max_itr. Choose from method
          max_iter 1,000 @ The option max_iter must be a number
          max_iter 2.5 @ The option max_iter must be a whole number
          tol 0 @ The option tol must be positive
          tol NaN @ The option tol must be a number
          print_level 13 @ The option print_level must be a whole number from 0 to 12
          hessian_approximation bfgs @ The option hessian_approximation must be one of exact
          warm_start_init_point y @ The option warm_start_init_point must be yes or no
          tolerance 2 @ The tolerance must lie between
          output_file "a @ A quote is not closed
          mu_init @ The option mu_init needs a value
          """)
  void namesTheLineAndTheCause(String line, String message) throws IOException {
    Files.writeString(folder.resolve("ipopt.opt"), "sb yes\n" + line + "\n");
    assertThatThrownBy(this::options).hasMessageContaining("ipopt.opt, line 2: " + message);
  }

  @Test
  void mutatedFilesGiveOptionsOrAMessage() throws IOException {
    Random random = new Random(3);
    byte[] likely = "0123456789-.de =#\"'\n\0".getBytes(UTF_8);
    for (int round = 0; round < Integer.getInteger("karush.fuzz", 300); round++) {
      byte[] bytes = FILE.getBytes(UTF_8);
      for (int edits = random.nextInt(4); edits >= 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      Files.write(folder.resolve("ipopt.opt"), bytes);
      try {
        options().flags.validate();
      } catch (FormatException e) {
        assertThat(e).hasMessageFindingMatch("ipopt.opt, line \\d+: ");
      }
    }
  }

  @Test
  void hasEveryOptionOfSolve() {
    assertThat(new CommandLine(new SolverFlags()).getCommandSpec().options())
        .extracting(option -> option.longestName().substring(2).replace('-', '_'))
        .containsExactlyElementsOf(ProtocolOptions.OWN_NAMES);
  }
}
