package dev.karush.solve;

import java.io.Serializable;

/**
 * One method's turn within a solve that chooses among methods.
 *
 * @param why the reason for trying it, as a sentence
 */
public record Attempt(String method, String why, int iterations, Stop stop)
    implements Serializable {}
