package dev.karush.solve;

import dev.karush.problem.Point;
import java.io.Serializable;
import java.util.Map;

/**
 * Where an earlier solve ended.
 *
 * @param state what methods kept beyond the point, under keys that start with their ids
 */
public record WarmStart(Point point, Map<String, double[]> state) implements Serializable {}
