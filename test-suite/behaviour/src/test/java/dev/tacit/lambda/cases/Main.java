package dev.tacit.lambda.cases;

import dev.tacit.Orm;
import java.util.function.Consumer;

/**
 * Runs the hand-written cases. This package needs only Tacit and the JDK, so that other compilers
 * can build it, and its files can be joined into one for {@code java Main.java}.
 */
public final class Main {
  private Main() {}

  /** Takes the URLs of empty databases, and prints the number of checks that held on each. */
  public static void main(String[] urls) {
    for (String url : urls) {
      System.out.println(run(url, Main::allCases));
    }
  }

  /** Returns the number of checks, or throws with those that failed. */
  public static int run(String url, Consumer<Oracle> cases) {
    try (Orm orm = Town.at(url).open()) {
      Oracle oracle = new Oracle(orm, orm.transaction(() -> new Residents(1).moveIn(56)));
      cases.accept(oracle);
      if (!oracle.failures().isEmpty()) {
        throw new AssertionError(String.join("\n", oracle.failures()));
      }
      return oracle.checks();
    }
  }

  public static void allCases(Oracle oracle) {
    new MemberCases().check(oracle);
    FlowCases.check(oracle);
    NumberCases.check(oracle);
    TextCases.check(oracle);
    TimeCases.check(oracle);
    CollectionCases.check(oracle);
    CapturedCases.check(oracle);
    RefusalCases.check(oracle);
    SelectCases.check(oracle);
  }
}
