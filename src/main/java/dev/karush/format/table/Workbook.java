package dev.karush.format.table;

import static dev.karush.format.table.Origin.quoted;
import static java.util.stream.Collectors.joining;

import dev.karush.format.common.Allowance;
import dev.karush.format.common.FormatException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Opens an .xlsx file (ECMA-376, transitional or strict), and picks the sheet to read. It uses the
 * JDK's zip and XML readers, since fastexcel-reader takes a missing string for an empty one, with
 * no bound on memory, and POI is too large.
 */
final class Workbook {
  private record Tab(String name, String part, boolean hidden) {}

  private record Link(String type, String part) {}

  private final ZipFile zip;
  private final Origin origin;
  private final Allowance allowance;
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final CellFormats formats = new CellFormats();
  private boolean awaitsCalculation;

  private Workbook(ZipFile zip, Origin origin) {
    this.zip = zip;
    this.origin = origin;
    allowance = new Allowance(origin.name());
  }

  static Grid read(Path file, @Nullable String sheet, Origin origin) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
        throw origin.error("an .ods or .xlsb workbook cannot be read; save it as .xlsx or CSV");
      }
      Workbook workbook = new Workbook(zip, origin);
      workbook.open();
      return workbook.grid(sheet == null ? workbook.firstTable() : workbook.named(sheet));
    } catch (FormatException e) {
      throw e;
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).replaceAll("(?s)^ParseError.*?Message: ", "");
      throw new FormatException(
          "%s: this is not an .xlsx workbook, or it is damaged (%.120s)".formatted(file, cause), e);
    }
  }

  private void open() throws IOException, XMLStreamException {
    String main =
        links("").values().stream()
            .filter(link -> link.type.equals("officeDocument"))
            .findFirst()
            .orElseThrow(() -> new IOException("it holds no document"))
            .part;
    Map<String, Link> links = links(main);
    for (XmlPart xml = part(main); xml.next("workbook"); ) {
      Link link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
      if (link != null && link.type.equals("worksheet")) {
        tabs.add(
            new Tab(xml.attribute("name"), link.part, xml.attribute("state").contains("idden")));
      }
      formats.countsFrom1904 |= xml.is("workbookPr") && xml.isSet("date1904");
      awaitsCalculation |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
    }
    for (Link link : links.values()) {
      if (link.type.equals("styles")) {
        formats.read(part(link.part), allowance);
      } else if (link.type.equals("sharedStrings")) {
        readStrings(part(link.part));
      }
    }
  }

  /** The parts that one part refers to, by their ids. */
  private Map<String, Link> links(String from) throws IOException, XMLStreamException {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    XmlPart xml = part(folder + "_rels/" + from.substring(folder.length()) + ".rels");
    Map<String, Link> links = new HashMap<>();
    while (xml.next("Relationships")) {
      allowance.take(2 * Grid.BYTES_PER_CELL);
      String type = xml.attribute("Type");
      String target = xml.attribute("Target");
      links.put(
          xml.attribute("Id"),
          new Link(
              type.substring(type.lastIndexOf('/') + 1),
              target.startsWith("/") ? target.substring(1) : folder + target));
    }
    return links;
  }

  private void readStrings(XmlPart xml) throws XMLStreamException {
    while (xml.next("sst")) {
      if (xml.is("si")) {
        allowance.take(Grid.BYTES_PER_CELL / 2);
        strings.add(Row.tidy(xml.richText()));
      }
    }
  }

  private Tab named(String name) {
    return tabs.stream()
        .filter(tab -> tab.name.strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                origin.error("there is no sheet " + quoted(name) + "; there are " + listed(tabs)));
  }

  /** The first visible sheet with two columns or a number; a cover sheet has neither. */
  private Tab firstTable() throws IOException, XMLStreamException {
    List<Tab> filled = new ArrayList<>();
    List<Tab> tables = new ArrayList<>();
    for (Tab tab : tabs.stream().filter(tab -> !tab.hidden).toList()) {
      List<Row> rows = sheet(tab).sample();
      if (!rows.isEmpty()) {
        filled.add(tab);
      }
      if (rows.stream().filter(row -> row.filled() > 1 || row.hasNumber()).count() > 1) {
        tables.add(tab);
      }
    }
    if (filled.isEmpty()) {
      throw origin.error("the workbook has no visible sheet that holds anything");
    }
    Tab chosen = (tables.isEmpty() ? filled : tables).get(0);
    if (!chosen.equals(filled.get(0)) || (tables.isEmpty() ? filled : tables).size() > 1) {
      origin.note(
          "of the sheets %s, %s is read; for another, give its name after the file's name"
              .formatted(listed(filled), quoted(chosen.name)));
    }
    return chosen;
  }

  private Grid grid(Tab tab) throws IOException, XMLStreamException {
    return sheet(tab).grid();
  }

  private Worksheet sheet(Tab tab) throws IOException, XMLStreamException {
    return new Worksheet(
        part(tab.part), origin.sheet(tab.name), allowance, strings, formats, awaitsCalculation);
  }

  private XmlPart part(String name) throws IOException, XMLStreamException {
    return new XmlPart(zip, name, allowance);
  }

  private static String listed(List<Tab> tabs) {
    return tabs.stream().limit(20).map(tab -> quoted(tab.name)).collect(joining(", "));
  }
}
