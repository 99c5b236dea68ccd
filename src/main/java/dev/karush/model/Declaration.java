package dev.karush.model;

import java.io.Serializable;

/**
 * A named scalar or array.
 *
 * @param first the position of its first member among the variables, parameters or constraints
 * @param firstNode the node of its first member, if it is made of variables or parameters
 */
record Declaration(String name, Index index, int first, int firstNode) implements Serializable {
  String memberName(int position) {
    return index.dimension() == 0 ? name : name + index.key(position);
  }
}
