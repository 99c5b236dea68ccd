package dev.karush.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a Spark application runs, as Spark writes it. */
record MasterUrl(String text) {
  private static final String STANDALONE = "spark://";
  private static final int CONNECT_MILLISECONDS = 5_000;
  private static final String ADDRESS = "(\\[[\\da-fA-F:.]+]|[\\w.-]+):\\d{1,5}";
  private static final Pattern KNOWN =
      Pattern.compile(
          "spark://%s(,%s)*|local(\\[(\\*|[1-9]\\d*)(,\\s*\\d+)?])?|yarn|k8s://.+"
              .formatted(ADDRESS, ADDRESS));

  static MasterUrl parse(String text) {
    MasterUrl url = new MasterUrl(text.strip());
    if (!KNOWN.matcher(url.text).matches()
        || url.masters().stream().anyMatch(master -> port(master) > 0xffff)) {
      throw new IllegalArgumentException(
          "\"%s\" is not a Spark master. Write spark://HOST:PORT, local[N], yarn or k8s://URL."
              .formatted(text));
    }
    return url;
  }

  /** Whether all of the application is on this machine, so that it need listen to no other. */
  boolean isLoopback() {
    return text.startsWith("local")
        || (!masters().isEmpty()
            && masters().stream().allMatch(master -> master.matches("(localhost|127[\\d.]+):.*")));
  }

  void requireAnswer() {
    if (!answers()) {
      throw new IllegalArgumentException(
          "No Spark master answers at %s. \"karush cluster\" starts one on this machine."
              .formatted(text));
    }
  }

  /** False if no standalone master listens there, which Spark takes a minute to find. */
  boolean answers() {
    return masters().isEmpty() || masters().stream().anyMatch(MasterUrl::answers);
  }

  private static boolean answers(String master) {
    try (Socket socket = new Socket()) {
      String host = master.substring(0, master.lastIndexOf(':'));
      socket.connect(new InetSocketAddress(host, port(master)), CONNECT_MILLISECONDS);
      return true;
    } catch (IOException silent) {
      return false;
    }
  }

  private List<String> masters() {
    return text.startsWith(STANDALONE)
        ? Stream.of(text.substring(STANDALONE.length()).split(",", -1)).toList()
        : List.of();
  }

  private static int port(String master) {
    return Integer.parseInt(master.substring(master.lastIndexOf(':') + 1));
  }
}
