package dev.karush.method.interior;

final class Tune {
  private static final java.util.Map<String, Double> KNOWN = new java.util.HashMap<>();

  private Tune() {}

  static double of(String name, double usual) {
    return KNOWN.computeIfAbsent(name, k -> Double.parseDouble(System.getProperty(k, "" + usual)));
  }
}
