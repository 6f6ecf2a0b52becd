package dev.tacit.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Records SQL from any thread: pass one to {@code onStatement}. Each list is a snapshot. */
public final class Statements implements Consumer<String> {
  private static final Pattern WRITE =
      Pattern.compile(
          "(?is)\\s*(with\\b.*[()]\\s*)?(insert|update|delete|replace|merge|truncate)\\s");
  private static final Pattern SELECT = Pattern.compile("(?i)[\\s(]*(select|with)\\b");
  private static final Pattern DDL = Pattern.compile("(?i)\\s*(create|alter|drop|comment)\\b");

  private final List<String> recorded = new ArrayList<>();

  @Override
  public synchronized void accept(String sql) {
    recorded.add(sql);
  }

  public synchronized List<String> all() {
    return List.copyOf(recorded);
  }

  /** The statements that change rows. */
  public List<String> writes() {
    return matching(Statements::isWrite);
  }

  /** The statements that only read. */
  public List<String> selects() {
    return matching(sql -> SELECT.matcher(sql).lookingAt() && !isWrite(sql));
  }

  /** The statements that change the schema. */
  public List<String> ddl() {
    return matching(sql -> DDL.matcher(sql).lookingAt());
  }

  public synchronized void clear() {
    recorded.clear();
  }

  @Override
  public String toString() {
    return String.join("\n", all());
  }

  private static boolean isWrite(String sql) {
    return WRITE.matcher(sql).lookingAt();
  }

  private List<String> matching(Predicate<String> kind) {
    return all().stream().filter(kind).toList();
  }
}
