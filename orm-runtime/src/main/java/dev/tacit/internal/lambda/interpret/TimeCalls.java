package dev.tacit.internal.lambda.interpret;

import static dev.tacit.internal.lambda.interpret.Arithmetic.call;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.query.tree.Condition.Operator;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of the java.time classes and of Date. */
final class TimeCalls {
  private static final Set<Class<?>> ORDERED =
      Set.of(
          Instant.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class,
          OffsetTime.class,
          OffsetDateTime.class,
          ZonedDateTime.class,
          Duration.class,
          Year.class,
          YearMonth.class,
          MonthDay.class,
          Date.class);

  private TimeCalls() {}

  static boolean isOrdered(Class<?> type) {
    return ORDERED.contains(type);
  }

  static boolean isTime(Class<?> type) {
    return type == Date.class || type.getName().startsWith("java.time.");
  }

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (!call.hasReceiver() || arguments.size() > 2) {
      return null;
    }
    Term time = arguments.get(0);
    if (arguments.size() == 1) {
      return part(evaluation, call, time);
    }
    Term other = arguments.get(1);
    return switch (call.name()) {
      case "isBefore", "before" -> compare(evaluation, time, Operator.LT, other);
      case "isAfter", "after" -> compare(evaluation, time, Operator.GT, other);
      case "isEqual" -> compare(evaluation, time, Operator.EQ, other);
      default -> shift(evaluation, call, time, other);
    };
  }

  private static @Nullable Term compare(Evaluation evaluation, Term a, Operator operator, Term b) {
    evaluation.requireNonNull(b);
    Class<?> type = a.isKnown() ? b.type() : a.type();
    Term known = a.isKnown() ? a : b;
    if (type == OffsetTime.class || (known.isKnown() && !evaluation.tape.isInstance(known, type))) {
      return null;
    }
    return hasOffset(type)
        ? Comparisons.ordered(evaluation, instant(evaluation, a), operator, instant(evaluation, b))
        : Comparisons.ordered(evaluation, a, operator, b);
  }

  private static Term instant(Evaluation evaluation, Term time) {
    if (!time.isKnown()) {
      return call(Instant.class, ScalarFunction.INSTANT_OF, time);
    }
    return evaluation.tape.derive(
        Instant.class,
        values ->
            values[0] instanceof OffsetDateTime offset
                ? offset.toInstant()
                : ((ChronoZonedDateTime<?>) values[0]).toInstant(),
        time);
  }

  private static @Nullable Term part(Evaluation evaluation, MethodRef call, Term time) {
    Class<?> type = time.type();
    if (hasOffset(type)) {
      Term local = call(LocalDateTime.class, ScalarFunction.LOCAL_OF, time);
      return switch (call.name()) {
        case "toInstant" -> instant(evaluation, time);
        case "toLocalDateTime" -> local;
        default -> localPart(call.name(), local);
      };
    } else if (type == Duration.class) {
      Term zero = Term.constant(Duration.ZERO, type);
      return switch (call.name()) {
        case "isZero" -> Comparisons.ordered(evaluation, time, Operator.EQ, zero);
        case "isNegative" -> Comparisons.ordered(evaluation, time, Operator.LT, zero);
        default -> null;
      };
    } else if (type == Year.class) {
      return call.name().equals("getValue") ? call(Integer.class, ScalarFunction.SAME, time) : null;
    }
    Term part = localPart(call.name(), time);
    return part == null || type == LocalTime.class || call.name().equals("toLocalDate")
        ? part
        : withExtremes(evaluation, call, time, part);
  }

  // MIN and MAX are stored as infinities, which have no parts.
  private static Term withExtremes(Evaluation evaluation, MethodRef call, Term time, Term part) {
    Class<?> type = time.type();
    List<?> extremes =
        type == LocalDate.class
            ? List.of(LocalDate.MIN, LocalDate.MAX)
            : List.of(LocalDateTime.MIN, LocalDateTime.MAX);
    Term result = part;
    for (Object extreme : extremes) {
      Term constant = Term.constant(extreme, type);
      Term its = JavaValues.fixedCall(evaluation, call, constant);
      Term isExtreme = Term.condition(Op.COMPARE, Operator.EQ, time, constant);
      result = Choices.of(isExtreme, Choices.boxed(its), result);
    }
    return result;
  }

  private static @Nullable Term localPart(String name, Term local) {
    boolean both = local.type() == LocalDateTime.class;
    if (!both && local.type() != LocalDate.class && local.type() != LocalTime.class) {
      return null;
    }
    Term date = both ? call(LocalDate.class, ScalarFunction.DATE_OF, local) : local;
    Term time = both ? call(LocalTime.class, ScalarFunction.TIME_OF, local) : local;
    return switch (name) {
      case "toLocalDate" -> date;
      case "toLocalTime" -> time;
      case "getYear" -> call(Integer.class, ScalarFunction.YEAR, date);
      case "getMonthValue" -> call(Integer.class, ScalarFunction.MONTH, date);
      case "getMonth" -> numbered(call(Integer.class, ScalarFunction.MONTH, date), Month.class);
      case "getDayOfMonth" -> call(Integer.class, ScalarFunction.DAY_OF_MONTH, date);
      case "getDayOfYear" -> call(Integer.class, ScalarFunction.DAY_OF_YEAR, date);
      case "getDayOfWeek" ->
          numbered(call(Integer.class, ScalarFunction.DAY_OF_WEEK, date), DayOfWeek.class);
      case "getHour" -> call(Integer.class, ScalarFunction.HOUR, time);
      case "getMinute" -> call(Integer.class, ScalarFunction.MINUTE, time);
      case "getSecond" -> call(Integer.class, ScalarFunction.SECOND, time);
      default -> null;
    };
  }

  private static Term numbered(Term number, Class<?> type) {
    Object[] constants = type.getEnumConstants();
    Term table = Term.NOTHING;
    for (int i = constants.length; i > 0; i--) {
      table =
          Choices.of(Logic.oneOf(number, Set.of(i)), Term.constant(constants[i - 1], type), table);
    }
    return table;
  }

  /** Translates plusDays, minusHours and their like. */
  private static @Nullable Term shift(
      Evaluation evaluation, MethodRef call, Term time, Term amount) {
    Class<?> type = time.type();
    boolean back = call.name().startsWith("minus");
    if ((!back && !call.name().startsWith("plus"))
        || call.argumentType(1) != long.class
        || (type != LocalDate.class && type != LocalDateTime.class && type != Instant.class)) {
      return null;
    }
    String unit = call.name().substring(back ? "minus".length() : "plus".length());
    long factor =
        switch (unit) {
          case "Years" -> 12;
          case "Months", "Seconds" -> 1;
          case "Weeks" -> Duration.ofDays(7).toSeconds();
          case "Days" -> Duration.ofDays(1).toSeconds();
          case "Hours" -> Duration.ofHours(1).toSeconds();
          case "Minutes" -> Duration.ofMinutes(1).toSeconds();
          default -> 0;
        };
    if (factor == 0) {
      return null;
    }
    Term count =
        Arithmetic.apply(
            evaluation,
            Arithmetic.Operator.MULTIPLY,
            long.class,
            amount,
            Term.constant(back ? -factor : factor));
    boolean months = unit.equals("Years") || unit.equals("Months");
    ScalarFunction function = months ? ScalarFunction.PLUS_MONTHS : ScalarFunction.PLUS_SECONDS;
    if (type == Instant.class) {
      return call(type, ScalarFunction.INSTANT_PLUS_SECONDS, time, count);
    }
    Term shifted = call(LocalDateTime.class, function, time, count);
    return type == LocalDate.class ? call(type, ScalarFunction.DATE_OF, shifted) : shifted;
  }

  private static boolean hasOffset(Class<?> type) {
    return type == OffsetDateTime.class || type == ZonedDateTime.class;
  }
}
