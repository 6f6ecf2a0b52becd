package dev.tacit.internal.model;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/** The names of things in the database. They are part of the storage format, so never change. */
public final class Names {
  public static final String ID = "id";
  public static final String UPDATED_AT = "updated_at";
  public static final String VERSION = "_version";
  public static final String TYPE = "_type";
  public static final String OWNER = "owner_id";
  public static final String TARGET = "target_id";
  public static final String POSITION = "position";

  /** PostgreSQL cuts longer names without a word. SQLite gets the same names. */
  private static final int MAX_BYTES = 63;

  private static final int HASH_SUFFIX_BYTES = 9;

  private Names() {}

  /** The default table of a class with this simple name. */
  public static String table(String className) {
    return shorten(snakeCase(className));
  }

  /** The default column of a value field. */
  public static String column(String field) {
    return shorten(snakeCase(field));
  }

  /** The default column of a to-one field. */
  public static String foreignKeyColumn(String field) {
    return shorten(snakeCase(field) + "_id");
  }

  /** The default junction table of a to-many field. */
  public static String junction(String ownerTable, String field) {
    return shorten(ownerTable + "___" + snakeCase(field) + "_jt");
  }

  /**
   * The name of an index or constraint, where {@code suffix} tells its kind ("ix", "uq", "fk").
   * Double underscores keep {@code a(b_c)}, {@code a(b, c)} and {@code a_b(c)} apart.
   */
  public static String constraint(String table, List<String> columns, String suffix) {
    StringBuilder name = new StringBuilder(table);
    for (String column : columns) {
      name.append("__").append(column);
    }
    return shorten(name.append("__").append(suffix).toString());
  }

  /** Returns a name that fits as it is; of a longer one, its start and the CRC-32 of the whole. */
  public static String shorten(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    if (bytes.length <= MAX_BYTES) {
      return name;
    }
    int end = MAX_BYTES - HASH_SUFFIX_BYTES;
    while ((bytes[end] & 0xC0) == 0x80) { // inside a character
      end--;
    }
    CRC32 hash = new CRC32();
    hash.update(bytes);
    return new String(bytes, 0, end, StandardCharsets.UTF_8)
        + "_"
        + HexFormat.of().toHexDigits((int) hash.getValue());
  }

  /** Turns {@code HTTPServer} into {@code http_server}, and {@code userID} into {@code user_id}. */
  public static String snakeCase(String name) {
    StringBuilder snake = new StringBuilder(name.length() + 4);
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && startsWord(name, i)) {
        snake.append('_');
      }
      snake.append(Character.toLowerCase(c));
    }
    return snake.toString();
  }

  private static boolean startsWord(String name, int capital) {
    char before = name.charAt(capital - 1);
    if (Character.isUpperCase(before)) {
      return capital + 1 < name.length() && Character.isLowerCase(name.charAt(capital + 1));
    }
    return before != '_';
  }
}
