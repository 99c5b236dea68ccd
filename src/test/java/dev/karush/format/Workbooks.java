package dev.karush.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small .xlsx files. Style 1 is a date, 2 a postcode, 3 a percentage and 4 a time. */
final class Workbooks {
  static final String SHEET = "xl/sheet0.xml";
  static final String PLANTS =
      """
      <row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c>
        <c r="D2" t="str"><v>share</v></c><c r="E2" t="str"><v>opened</v></c>
        <c r="F2" t="str"><v>zip</v></c><c r="G2" t="str"><v>shift</v></c></row>
      <row r="3"><c r="B3" t="s"><v>2</v></c><c r="C3"><v>1.125</v></c>
        <c r="D3" s="3"><v>0.25</v></c><c r="E3" s="1"><v>44269</v></c>
        <c r="F3" s="2"><v>1234</v></c><c r="G3" s="4"><v>0.25</v></c></row>
      <row><c/><c t="inlineStr"><is><r><t>riv</t></r><r><t>er</t></r></is></c>
        <c><f>C3*2</f><v>2.25</v></c><c t="str"><v>0,1250</v></c>
        <c t="d"><v>2019-11-02T00:00:00</v></c><c s="2"><v>99999</v></c></row>
      """;

  private Workbooks() {}

  /** From each sheet's name and then its rows. */
  static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int k = 0; k < sheets.length / 2; k++) {
      tabs.append("<sheet name='%s' r:id='s%d'/>".formatted(sheets[2 * k], k));
      links.append(link("s" + k, "worksheet", "sheet" + k + ".xml"));
      parts.put(
          "xl/sheet" + k + ".xml",
          "<worksheet><sheetData>" + sheets[2 * k + 1] + "</sheetData></worksheet>");
    }
    links.append(link("t", "sharedStrings", "/xl/texts.xml")).append(link("f", "styles", "f.xml"));
    parts.put("_rels/.rels", relationships(link("w", "officeDocument", "xl/workbook.xml")));
    parts.put("xl/_rels/workbook.xml.rels", relationships(links.toString()));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='urn:r'><workbookPr/><sheets>" + tabs + "</sheets><calcPr/></workbook>");
    parts.put(
        "xl/texts.xml",
        "<sst><si><t>plant</t></si><si><t>cost</t></si><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si></sst>");
    parts.put(
        "xl/f.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
          <numFmt numFmtId="165" formatCode='[Red]0.0%" daily"'/></numFmts>
          <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
          <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/>
          <xf numFmtId="20"/></cellXfs></styleSheet>
        """);
    return parts;
  }

  private static String relationships(String links) {
    return "<Relationships>" + links + "</Relationships>";
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='urn:x/%s' Target='%s'/>".formatted(id, type, target);
  }

  static Path write(Path file, Map<String, String> parts) throws IOException {
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
