package dev.tacit.internal.query.path;

import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.Variable;
import java.util.List;
import java.util.Locale;

/** The parts that error messages about paths share. */
final class Messages {
  private static final int LONGEST_QUOTE = 200;

  private Messages() {}

  /** Quotes text that may come from a request, so that it can neither flood nor forge a log. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      quoted.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return quoted.append(text.length() > LONGEST_QUOTE ? "...\"" : "\"").toString();
  }

  /** Names a path's end by the way to it, such as {@code User.chats.name}. */
  static String name(Expr value) {
    if (value instanceof Expr.Root root) {
      return root.entity().name();
    } else if (value instanceof Expr.Field field) {
      return name(field.entity()) + "." + field.property().name();
    } else if (value instanceof Expr.Key key) {
      return name(key.entity()) + ".id";
    } else if (value instanceof Expr.UpdatedAt updatedAt) {
      return name(updatedAt.entity()) + ".updatedAt";
    } else if (value instanceof Expr.JsonMember member) {
      return name(member.owner()) + "." + member.name();
    } else if (value instanceof Expr.JsonEntry entry) {
      return name(entry.owner()) + ".<key>";
    } else if (value instanceof Expr.JsonElement element) {
      return name(element.owner()) + ".<index>";
    } else if (value instanceof Expr.Narrow narrow) {
      return name(narrow.untyped());
    }
    return value instanceof Variable variable ? name(variable.collection()) : "the value";
  }

  /** Says what a path's end is, such as {@code User.age is of type Integer}. */
  static String describe(Expr value) {
    String subject = (value instanceof Variable ? "An element of " : "") + name(value);
    return subject + " is of type " + typeName(value.type());
  }

  static String typeName(ExprType type) {
    if (type instanceof ExprType.Scalar scalar) {
      return scalar.valueType().javaType().getSimpleName();
    } else if (type instanceof ExprType.Json json) {
      return json.shape().javaType().getSimpleName();
    } else if (type instanceof ExprType.Row row) {
      return row.entity().name();
    }
    return "collection of " + ((ExprType.Relation) type).property().target().name();
  }

  /** Returns "Did you mean ...?" for the nearest name if one is near, and then all the names. */
  static String suggest(String wrong, List<String> names) {
    String nearest = null;
    int least = Math.max(2, wrong.length() / 3) + 1;
    if (wrong.length() <= LONGEST_QUOTE) {
      for (String name : names) {
        int distance = distance(normalize(wrong), normalize(name));
        if (distance < least) {
          least = distance;
          nearest = name;
        }
      }
    }
    String all = "Valid names: " + (names.isEmpty() ? "none" : String.join(", ", names)) + ".";
    return nearest == null ? all : "Did you mean \"" + nearest + "\"? " + all;
  }

  /** Makes a column's name equal to its field's. */
  private static String normalize(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** The edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = best;
      }
    }
    return edits[a.length()][b.length()];
  }
}
