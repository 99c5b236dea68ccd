package dev.karush.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.common.Allowance;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file inside a workbook, read as a stream, with names taken from any namespace. */
final class XmlPart {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The parser holds one tag or comment at a time. Excel's longest text has 32,767 characters. */
  private static final int LONGEST_TOKEN = 1 << 20;

  /** A part may unpack to a thousand times its size. */
  private static final int BYTES_PER_CHARACTER = 4;

  /** The parser keeps each distinct name. The whole standard has fewer. */
  private static final int MOST_NAMES = 10_000;

  private final XMLStreamReader xml;
  private final Set<String> names = new HashSet<>();
  private int sinceToken;

  XmlPart(ZipFile zip, String name, Allowance allowance) throws IOException, XMLStreamException {
    ZipEntry entry =
        zip.stream()
            .filter(each -> each.getName().replace('\\', '/').equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() -> new IOException(name + " is missing"));
    verify(zip, entry);
    var text = new PushbackReader(new InputStreamReader(zip.getInputStream(entry), UTF_8));
    int first = text.read();
    if (first >= 0 && first != '\uFEFF') {
      text.unread(first);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("jdk.xml.maxElementDepth", "100");
    xml = factory.createXMLStreamReader(counted(text, allowance));
  }

  /** ZipFile checks no checksum, and damage could change a digit and nothing else. */
  private static void verify(ZipFile zip, ZipEntry entry) throws IOException {
    try (var bytes = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      byte[] block = new byte[1 << 13];
      while (bytes.read(block) >= 0) {
        Allowance.checkInterrupt();
      }
      if (bytes.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException("the checksum of " + entry.getName() + " is wrong");
      }
    }
  }

  private Reader counted(Reader text, Allowance allowance) {
    return new FilterReader(text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        allowance.take((long) BYTES_PER_CHARACTER * Math.max(count, 0));
        sinceToken += count;
        if (sinceToken > LONGEST_TOKEN) {
          throw new IOException("a tag or a text is too long");
        }
        return count;
      }
    };
  }

  /** Moves to the next opening tag; false once the element {@code within}, or the part, ends. */
  boolean next(String within) throws XMLStreamException {
    while (xml.hasNext()) {
      sinceToken = 0;
      xml.next();
      if (xml.isStartElement()) {
        countNames();
        return true;
      }
      if (xml.isEndElement() && is(within)) {
        return false;
      }
    }
    return false;
  }

  private void countNames() throws XMLStreamException {
    names.add(xml.getLocalName());
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      names.add(xml.getAttributeLocalName(k));
    }
    if (names.size() > MOST_NAMES) {
      throw new XMLStreamException("it has too many kinds of tag");
    }
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Empty if there is none. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  boolean isSet(String attribute) {
    return attribute(attribute).matches("1|true");
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** Joins the runs of a string, without the phonetic reading that Japanese Excel adds. */
  String richText() throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    while (next(element)) {
      if (is("t")) {
        text.append(text());
      } else if (is("rPh")) {
        skip("rPh");
      }
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
        .replace("\r\n", "\n");
  }

  private void skip(String element) throws XMLStreamException {
    boolean inside = true;
    while (inside) {
      inside = next(element);
    }
  }
}
