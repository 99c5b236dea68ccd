package dev.karush.format.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import dev.karush.solve.Notes;

/** How the types that JSON has no form for are written. */
final class Adapters {
  private Adapters() {}

  static Gson gson() {
    JsonSerializer<Double> write = (value, type, context) -> number(value);
    JsonDeserializer<Double> read = (element, type, context) -> element.getAsDouble();
    JsonSerializer<Notes> writeNotes = (notes, type, context) -> notes(notes);
    JsonDeserializer<Notes> readNotes = (element, type, context) -> notes(element);
    return new GsonBuilder()
        .disableHtmlEscaping()
        .registerTypeAdapter(double.class, write)
        .registerTypeAdapter(double.class, read)
        .registerTypeAdapter(Double.class, write)
        .registerTypeAdapter(Double.class, read)
        .registerTypeAdapter(Notes.class, writeNotes)
        .registerTypeAdapter(Notes.class, readNotes)
        .create();
  }

  /** NaN and the infinities go as strings, which keeps the file valid for every JSON reader. */
  private static JsonPrimitive number(double value) {
    return Double.isFinite(value)
        ? new JsonPrimitive(value)
        : new JsonPrimitive(Double.toString(value));
  }

  /** A list keeps the order, and the key tells the number NaN from the text "NaN". */
  private static JsonArray notes(Notes notes) {
    JsonArray list = new JsonArray();
    notes
        .asMap()
        .forEach(
            (name, value) -> {
              JsonObject note = new JsonObject();
              note.addProperty("name", name);
              if (value instanceof Double number) {
                note.add("number", number(number));
              } else {
                note.addProperty("text", value.toString());
              }
              list.add(note);
            });
    return list;
  }

  private static Notes notes(JsonElement list) {
    Notes notes = Notes.NONE;
    for (JsonElement element : list.getAsJsonArray()) {
      JsonObject note = element.getAsJsonObject();
      String name = note.get("name").getAsString();
      notes =
          note.has("number")
              ? notes.and(name, note.get("number").getAsDouble())
              : notes.and(name, note.get("text").getAsString());
    }
    return notes;
  }
}
