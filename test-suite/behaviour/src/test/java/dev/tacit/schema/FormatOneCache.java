package dev.tacit.schema;

import dev.tacit.Orm;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;

/**
 * What is frozen in {@code format-1/cache}: a database whose cache was used. Do not edit it: see
 * {@link FormatGuardTest}.
 */
final class FormatOneCache {
  private FormatOneCache() {}

  static Orm open(String url) {
    return Orm.open(url, FormatOne.Country.class);
  }

  /** Fills the empty database whose URL is the argument. */
  public static void main(String... args) {
    try (Orm orm = open(args[0])) {
      Supplier<List<FormatOne.Country>> all = () -> orm.find(FormatOne.Country.class).list();
      orm.cache()
          .item("point", FormatOne.Point.class, () -> new FormatOne.Point(1, List.of("a")))
          .get();
      orm.transaction(() -> new FormatOne.Country());
      orm.cache().list("countries", FormatOne.Country.class, all).get();
      orm.cache()
          .item("price", BigDecimal.class, () -> BigDecimal.ZERO)
          .set(new BigDecimal("1.50"));
    }
  }
}
