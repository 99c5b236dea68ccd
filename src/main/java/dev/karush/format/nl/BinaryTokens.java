package dev.karush.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.common.FormatException;
import java.nio.ByteBuffer;

/** Reads the binary form. It has no lines, so errors give the byte offset. */
final class BinaryTokens implements Tokens {
  private final String file;
  private final ByteBuffer buffer;
  private int record;

  BinaryTokens(String file, ByteBuffer buffer) {
    this.file = file;
    this.buffer = buffer;
  }

  @Override
  public int key() {
    nextRecord();
    return buffer.hasRemaining() ? buffer.get() & 0xFF : END;
  }

  @Override
  public void nextRecord() {
    record = buffer.position();
  }

  @Override
  public int integer() {
    return need(Integer.BYTES).getInt();
  }

  @Override
  public int shortInteger() {
    return need(Short.BYTES).getShort();
  }

  @Override
  public double real() {
    double value = need(Double.BYTES).getDouble();
    if (Double.isNaN(value)) {
      throw error("expected a number, found NaN");
    }
    return value;
  }

  @Override
  public String name() {
    byte[] name = new byte[count()];
    buffer.get(name);
    return new String(name, UTF_8);
  }

  private ByteBuffer need(int size) {
    if (buffer.remaining() < size) {
      throw error("the file ends in the middle of a segment");
    }
    return buffer;
  }

  @Override
  public int remaining() {
    return buffer.remaining();
  }

  @Override
  public FormatException error(String cause) {
    return new FormatException(file + ", byte " + record + ": " + cause);
  }
}
