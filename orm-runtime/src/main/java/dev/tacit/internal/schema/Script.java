package dev.tacit.internal.schema;

import java.util.AbstractList;
import java.util.List;

/** Statements for a person to run: each ends with a semicolon, and the list prints as a script. */
final class Script extends AbstractList<String> {
  private final List<String> statements;

  Script(List<String> statements) {
    this.statements = statements;
  }

  @Override
  public String get(int index) {
    return statements.get(index) + ";";
  }

  @Override
  public int size() {
    return statements.size();
  }

  @Override
  public String toString() {
    return String.join("\n", this);
  }
}
