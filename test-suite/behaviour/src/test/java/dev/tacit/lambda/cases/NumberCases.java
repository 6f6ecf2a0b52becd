package dev.tacit.lambda.cases;

import java.math.BigDecimal;
import java.util.Objects;

/** Comparisons and arithmetic, at the edges of each type. */
@SuppressWarnings({
  "BigDecimalEquals",
  "CompareToZero",
  "ComparisonOutOfRange",
  "EqualsIncompatibleType",
  "IdentityBinaryExpression",
  "MathAbsoluteNegative"
})
final class NumberCases {
  private NumberCases() {}

  static void check(Oracle o) {
    whole(o);
    boxes(o);
    floating(o);
    decimals(o);
  }

  private static void whole(Oracle o) {
    o.filters(p -> p.age != 18);
    o.filters(p -> 3 >= p.age);
    o.filters(p -> p.age < p.points);
    o.filters(p -> p.age < 5_000_000_000L && p.age > -2L);
    o.filters(p -> p.steps > p.mood);
    o.filters(p -> p.age + 1 < p.age);
    o.filters(p -> p.points - 1 > p.points);
    o.filters(p -> p.age / 2 == -3);
    o.filters(p -> p.age % 2 == -1);
    o.filters(p -> 36 / p.age <= 2);
    o.filters(p -> Math.abs(p.age) < 0);
    o.selects(p -> p.age * p.rank - p.mood);
    o.selects(p -> p.age / p.mood);
    o.selects(p -> p.points * p.debt + p.age);
    o.selects(p -> p.points / p.mood);
    o.selects(p -> p.points % p.mood);
    o.selects(p -> -p.points);
    o.selects(p -> Math.abs(p.points));
    o.selects(p -> Math.min(p.age, p.rank));
    o.selects(p -> Math.max(p.points, p.debt));
    o.selects(p -> ((p.age & 6) | p.mood) ^ p.steps);
    o.selects(p -> (p.age << p.mood) + (p.points >> p.mood));
    o.selects(p -> (int) p.points);
    o.selects(p -> (short) p.age);
    o.selects(p -> (byte) p.points);
    o.filters(p -> p.initial == 'é');
    o.filters(p -> p.initial >= 'a' && p.initial <= 'z');
    o.selects(p -> p.initial + 1);
  }

  private static void boxes(Oracle o) {
    o.filters(p -> p.rank == 18);
    o.filters(p -> p.rank != 18);
    o.filters(p -> !p.rank.equals(18));
    o.filters(p -> !Objects.equals(p.rank, 18));
    o.filters(p -> Objects.equals(p.rank, p.boss.rank));
    o.agrees(p -> p.debt.equals(18));
    o.filters(p -> p.debt.equals(18L));
    o.filters(p -> p.rank.compareTo(p.age) > 0);
    o.filters(p -> Long.compare(p.points, p.age) == -1);
    o.filters(p -> p.rank.longValue() + 1 > Integer.MAX_VALUE);
    o.selects(p -> Integer.compare(p.age, 3));
    o.selects(p -> Boolean.compare(p.active, p.verified));
  }

  private static void floating(Oracle o) {
    o.filters(p -> p.height > 1);
    o.filters(p -> !(p.height <= 1));
    o.filters(p -> p.height != p.height);
    o.filters(p -> p.height >= p.weight);
    o.filters(p -> Double.isNaN(p.height - p.weight));
    o.filters(p -> p.ratio == 0.1f);
    o.agrees(p -> p.ratio == 0.1);
    o.filters(p -> p.age > 2.5);
    o.filters(p -> p.weight.equals(Double.NaN));
    o.filters(p -> Double.compare(p.height, 18) > 0);
    o.filters(p -> p.height / p.age > 0);
    for (double limit : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 0.0, -0.0}) {
      o.agrees(p -> p.height < limit);
      o.agrees(p -> p.height == limit);
      o.agrees(p -> p.height != limit);
      o.agrees(p -> p.height >= limit);
      o.agrees(p -> p.weight.equals(limit));
      o.agrees(p -> Double.compare(p.height, limit) > 0);
      o.agrees(p -> Double.compare(-p.height, limit) < 0);
      o.selects(p -> Math.min(p.height, limit));
      o.selects(p -> Math.max(-p.height, limit));
      o.selects(p -> p.age / limit);
    }
    o.selects(p -> p.height * 3 + p.ratio);
    o.selects(p -> p.ratio / 3 - p.age);
    o.selects(p -> Math.abs(p.height));
    o.selects(p -> (int) p.height);
    o.selects(p -> (long) (p.height * -1.5));
    o.selects(p -> (double) p.points);
  }

  private static void decimals(Oracle o) {
    o.filters(p -> p.balance.compareTo(new BigDecimal("9.5")) > 0);
    o.filters(p -> p.balance.compareTo(BigDecimal.TEN) == 0);
    o.filters(p -> p.balance.equals(BigDecimal.TEN));
    o.filters(p -> p.credit.compareTo(p.balance) <= 0);
    o.filters(p -> p.balance.compareTo(new BigDecimal("12345678901234567890.122")) > 0);
    o.filters(p -> p.balance.signum() < 0);
    o.filters(p -> p.balance.add(p.credit).compareTo(BigDecimal.valueOf(p.age)) > 0);
    o.selects(p -> p.balance.multiply(p.credit).subtract(BigDecimal.ONE));
    o.selects(p -> p.balance.negate().add(p.credit.abs()));
  }
}
