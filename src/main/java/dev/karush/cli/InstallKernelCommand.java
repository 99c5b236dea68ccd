package dev.karush.cli;

import dev.karush.notebook.install.Host;
import dev.karush.notebook.install.JupyterFolders;
import dev.karush.notebook.install.KernelInstaller;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Adds the kernel to a Jupyter that the user already has. */
@Command(name = "install-kernel", description = "Adds the kernel \"karush\" to your Jupyter.")
final class InstallKernelCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--prefix",
      paramLabel = "DIR",
      description = "Installs into this Python environment, instead of for the user.")
  @Nullable Path prefix;

  @Option(
      names = "--jjava",
      paramLabel = "JAR",
      description = "Builds on this jjava.jar, instead of the one among Jupyter's kernels.")
  @Nullable Path jjava;

  @Option(
      names = "--ijava",
      paramLabel = "JAR",
      description = "Builds on this jar of IJava 1.3, instead of on JJava.")
  @Nullable Path ijava;

  @Override
  public void run() {
    if (jjava != null && ijava != null) {
      throw new ParameterException(spec.commandLine(), "Give --jjava or --ijava, not both.");
    }
    Path data = prefix == null ? JupyterFolders.ofUser() : JupyterFolders.under(prefix);
    Path jar = ijava != null ? ijava : jjava != null ? jjava : JupyterFolders.findJJava(data);
    var installer = new KernelInstaller(ijava != null ? Host.IJAVA : Host.JJAVA, jar, data);
    Path folder = installer.install(spec.commandLine().getErr()::println);
    spec.commandLine().getOut().println("Installed the kernel \"karush\" in " + folder);
  }
}
