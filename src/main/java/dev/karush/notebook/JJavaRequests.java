package dev.karush.notebook;

import dev.karush.view.render.Bundle;
import dev.karush.view.render.Screen;
import java.util.Optional;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.channels.StdinChannel;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.dflib.jjava.jupyter.messages.ContentType;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.jupyter.messages.request.InspectRequest;

/** Wraps JJava's handlers, for what it has no extension point: cells' runs, errors, Shift-Tab. */
final class JJavaRequests {
  private JJavaRequests() {}

  static void wrap(BaseKernel kernel, Screen screen) {
    Connections.whenOpen(
        JupyterConnection.class,
        connection -> {
          wrapExecution(connection, screen);
          wrapInspection(connection, kernel);
        });
  }

  private static void wrapExecution(JupyterConnection connection, Screen screen) {
    ShellHandler<ExecuteRequest> own = connection.getHandler(MessageType.EXECUTE_REQUEST);
    connection.setHandler(
        MessageType.EXECUTE_REQUEST,
        (environment, request) -> {
          var brief = new BriefErrors(environment);
          environment.defer(brief::resolveDeferrals);
          String code = request.getContent().getCode();
          CellHooks.run(code, request.getMetadata(), screen, () -> own.handle(brief, request));
        });
  }

  private static void wrapInspection(JupyterConnection connection, BaseKernel kernel) {
    ShellHandler<InspectRequest> own = connection.getHandler(MessageType.INSPECT_REQUEST);
    connection.setHandler(
        MessageType.INSPECT_REQUEST,
        (environment, request) -> {
          InspectRequest asked = request.getContent();
          Optional<Bundle> answer =
              Inspection.at(
                  asked.getCode(), asked.getCursorPos(), call -> signatures(kernel, call));
          if (answer.isEmpty()) {
            own.handle(environment, request);
            return;
          }
          var data = new DisplayData();
          answer.get().data().forEach(data::putData);
          environment.setBusyDeferIdle();
          environment.reply(new InspectReply(true, data));
        });
  }

  private static String signatures(BaseKernel kernel, String call) {
    try {
      DisplayData found = kernel.inspect(call, call.length() - 1, false);
      return found == null ? "" : String.valueOf(found.getData(MIMEType.TEXT_PLAIN));
    } catch (RuntimeException notJava) {
      return "";
    }
  }

  private static final class BriefErrors extends ShellReplyEnvironment {
    BriefErrors(ShellReplyEnvironment own) {
      super(ShellChannel.class.cast(own.getShell()), stdin(own), own.getIopub(), own.getContext());
    }

    private static StdinChannel stdin(ShellReplyEnvironment own) {
      return (StdinChannel)
          Connections.fields(own).stream()
              .filter(StdinChannel.class::isInstance)
              .findFirst()
              .orElseThrow();
    }

    @Override
    public <T extends ContentType<T>> void publish(T content) {
      if (content instanceof PublishError error) {
        super.publish(
            new PublishError(
                error.getErrorName(),
                error.getErrorMessage(),
                Tracebacks.shorten(error.getStacktrace())));
      } else {
        super.publish(content);
      }
    }
  }
}
