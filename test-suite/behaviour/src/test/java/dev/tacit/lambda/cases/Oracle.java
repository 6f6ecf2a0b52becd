package dev.tacit.lambda.cases;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.QueryFunction;
import dev.tacit.QueryPredicate;
import dev.tacit.lambda.cases.Town.Person;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs lambdas both in Java and as queries, and notes each disagreement with its line. */
public final class Oracle {
  final Orm orm;
  final List<Person> people;
  private final List<String> failures = new ArrayList<>();
  private int checks;

  /** Takes all people of the Orm, in the order of their ids. */
  public Oracle(Orm orm, List<Person> people) {
    this.orm = orm;
    this.people = people;
  }

  public List<String> failures() {
    return failures;
  }

  public int checks() {
    return checks;
  }

  /** Checks a filter that must keep some people and drop others, or it would prove little. */
  public void filters(QueryPredicate<Person> filter) {
    int kept = inJava(filter).size();
    note(kept == 0 || kept == people.size() ? "Java keeps " + kept + " people" : compare(filter));
  }

  /** Checks a filter that may keep everyone or no one. */
  public void agrees(QueryPredicate<Person> filter) {
    note(compare(filter));
  }

  public void selects(QueryFunction<Person, ?> value) {
    note(compareValues(value));
  }

  public <K extends Comparable<? super K>> void sorts(QueryFunction<Person, K> key) {
    Comparator<Person> order =
        Comparator.comparing(
            p -> valueOf(key, p), Comparator.nullsLast(Comparator.<K>naturalOrder()));
    note(difference(sorted(order), () -> ids(all().orderBy(key))));
    note(difference(sorted(order.reversed()), () -> ids(all().orderByDescending(key))));
  }

  /**
   * Checks that a filter is refused for a reason, with a way out and the caller's file and line.
   */
  public void refuses(String reason, QueryPredicate<Person> filter) {
    try {
      note("It was translated to " + all().where(filter).toSql());
    } catch (QueryException e) {
      StackWalker.StackFrame caller = caller();
      Matcher parts =
          Pattern.compile(
                  "Cannot translate the lambda at (\\S+):(\\d+).* to SQL: it (.+)\\. [A-Z].+\\.")
              .matcher(e.getMessage());
      boolean right =
          parts.matches()
              && parts.group(1).equals(caller.getFileName())
              && Math.abs(Integer.parseInt(parts.group(2)) - caller.getLineNumber() - 3) <= 3
              && parts.group(3).contains(reason);
      note(right ? null : e.getMessage());
    }
  }

  void expect(Object expected, Supplier<?> actual) {
    note(difference(expected, actual));
  }

  /** Returns how the database's rows differ from Java's, or null. */
  public @Nullable String compare(QueryPredicate<Person> filter) {
    return difference(inJava(filter), () -> ids(all().where(filter)));
  }

  /** Returns how the database's values differ from Java's, or null. */
  public @Nullable String compareValues(QueryFunction<Person, ?> value) {
    return difference(
        people.stream().map(p -> valueOf(value, p)).toList(), () -> all().select(value));
  }

  public List<Integer> inJava(QueryPredicate<Person> filter) {
    return people.stream()
        .filter(p -> Boolean.TRUE.equals(valueOf(filter::test, p)))
        .map(p -> p.id)
        .toList();
  }

  Query<Person> all() {
    return orm.find(Person.class);
  }

  private List<Integer> sorted(Comparator<Person> order) {
    return people.stream().sorted(order).map(p -> p.id).toList();
  }

  private static List<Integer> ids(Query<Person> query) {
    return query.select(p -> p.id);
  }

  private static <T> @Nullable T valueOf(Function<Person, T> lambda, Person person) {
    try {
      return lambda.apply(person);
    } catch (NullPointerException
        | ArithmeticException
        | ClassCastException
        | IndexOutOfBoundsException
        | NoSuchElementException thrown) {
      return null;
    }
  }

  private static @Nullable String difference(Object expected, Supplier<?> query) {
    try {
      Object actual = query.get();
      return expected.equals(actual) ? null : "expected " + expected + " but got " + actual;
    } catch (RuntimeException e) {
      return e + " at " + e.getStackTrace()[0];
    }
  }

  private void note(@Nullable String failure) {
    checks++;
    if (failure != null) {
      failures.add(caller().getFileName() + ":" + caller().getLineNumber() + ": " + failure);
    }
  }

  private static StackWalker.StackFrame caller() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.filter(f -> !f.getClassName().equals(Oracle.class.getName())).findFirst())
        .orElseThrow();
  }
}
