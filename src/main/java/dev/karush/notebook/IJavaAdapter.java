package dev.karush.notebook;

import dev.karush.view.render.Bundle;
import dev.karush.view.render.Screen;
import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.magic.registry.Magics;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;

/** For IJava 1.3, which loads no extensions: the kernel spec's start-up script calls this. */
public final class IJavaAdapter {
  private IJavaAdapter() {}

  public static void install(BaseKernel kernel, Magics magics, CellEvaluator evaluator) {
    for (Class<?> type : Renderers.TYPES) {
      kernel
          .getRenderer()
          .createRegistration(type)
          .register((value, context) -> put(Renderers.bundle(value), context.getOutputContainer()));
    }
    Screen screen =
        (id, bundle, replace) -> {
          DisplayData data = put(bundle, new DisplayData());
          data.setDisplayId(id);
          if (replace) {
            kernel.getIO().display.updateDisplay(data);
          } else {
            kernel.display(data);
          }
        };
    ModelMagic magic = Session.open(evaluator, screen, false);
    magics.registerCellMagic(
        ModelMagic.NAME,
        (arguments, body) -> {
          magic.runAndShow(arguments, body);
          return null;
        });
    Connections.whenOpen(JupyterConnection.class, connection -> wrapExecution(connection, screen));
  }

  private static void wrapExecution(JupyterConnection connection, Screen screen) {
    ShellHandler<ExecuteRequest> own = connection.getHandler(MessageType.EXECUTE_REQUEST);
    connection.setHandler(
        MessageType.EXECUTE_REQUEST,
        (environment, request) -> {
          String code = request.getContent().getCode();
          CellHooks.run(
              code, request.getMetadata(), screen, () -> own.handle(environment, request));
        });
  }

  private static DisplayData put(Bundle bundle, DisplayData data) {
    bundle.data().forEach(data::putData);
    bundle.metadata().forEach(data::putMetaData);
    return data;
  }
}
