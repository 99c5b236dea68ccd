package dev.karush.notebook;

import dev.karush.model.cell.CellRun;
import dev.karush.view.card.ProgressCard;
import dev.karush.view.render.Bundle;
import dev.karush.view.render.Html;
import dev.karush.view.render.LiveOutput;
import dev.karush.view.render.Screen;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What happens round each run of a cell, whatever the kernel. */
final class CellHooks {
  private CellHooks() {}

  /**
   * @param metadata of the request; where the front end does not name the cell, its text does
   */
  static void run(
      String code, @Nullable Map<String, Object> metadata, Screen screen, Runnable execution) {
    Object id = metadata == null ? null : metadata.get("cellId");
    CellRun.begin(id == null ? code : id.toString());
    try {
      execution.run();
    } finally {
      // The stop button abandons the cell, whose own last words would come too late to be shown.
      LiveOutput.closeAbandoned(ProgressCard.abandoned());
      List<String> notes = CellRun.end();
      if (!notes.isEmpty()) {
        screen.show(UUID.randomUUID().toString(), remarks(notes), false);
      }
    }
  }

  static Bundle remarks(List<String> notes) {
    String html = notes.stream().map(Html::remark).collect(Collectors.joining());
    return Bundle.html(html, String.join("\n", notes));
  }
}
