package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import java.math.BigDecimal;
import java.math.MathContext;

/** Chooses the form of a number in a declared PostgreSQL column. */
final class PostgresDeclaredNumber {
  private final PostgresDeclared declared;
  private final DeclaredType column;
  private final String name;

  PostgresDeclaredNumber(PostgresDeclared declared) {
    this.declared = declared;
    this.column = declared.column;
    this.name = declared.name;
  }

  AdaptedForm exact(StoredType type) {
    int bits = declared.integerBits();
    boolean primitive = type != StoredType.DECIMAL && type != StoredType.BIG_INTEGER;
    String standardType = PostgresForms.INSTANCE.standard(type).castType();
    if (bits > 0 && primitive) {
      return standardType.equals(name)
          ? declared.carriedAs(type, type)
          : declared.carriedAs(type, type).limitedBy(stored -> column.checkWhole(stored, bits));
    }
    AdaptedForm form =
        declared
            .carriedAs(type, StoredType.DECIMAL)
            .converting(column::exact, number -> fromDecimal(type, (BigDecimal) number))
            .standardizedBy("(@)::" + standardType);
    if (bits > 0) {
      return form.limitedBy(stored -> column.checkWhole(stored, bits)).comparedBare();
    } else if (name.equals("numeric")) {
      return form.limitedBy(column::checkDigits).comparedBare();
    } else if (name.matches("float[48]")) {
      // The digits that the cast to numeric keeps.
      MathContext digits = new MathContext(name.equals("float4") ? 6 : 15);
      int exponent = name.equals("float4") ? 37 : 300;
      return form.converting(
              column::exact,
              number -> fromDecimal(type, ((BigDecimal) number).round(digits).stripTrailingZeros()))
          .limitedBy(stored -> column.checkSurvivesReal(stored, digits.getPrecision(), exponent));
    }
    return declared.printed(type).standardizedBy("(@)::text::" + standardType);
  }

  private static Object fromDecimal(StoredType type, BigDecimal number) {
    return type == StoredType.DECIMAL && number.scale() >= 0
        ? number
        : ValueText.parse(type, number.toPlainString());
  }

  AdaptedForm real(StoredType type) {
    String standardType = PostgresForms.INSTANCE.standard(type).castType();
    if (name.equals(standardType)) {
      return declared.carriedAs(type, type);
    }
    // By way of text, so that 0.1 in a real is the double 0.1, and the other way round.
    String standardize = "(@)::text::" + standardType;
    if (declared.isText()) {
      return declared.printed(type).standardizedBy(standardize);
    } else if (!name.matches("numeric|float[48]") && declared.integerBits() == 0) {
      throw column.misfit(type);
    }
    boolean binary = name.startsWith("float");
    AdaptedForm form =
        new AdaptedForm(
                type, column.sqlType(), new PostgresTextInput(binary ? "float8" : "numeric", true))
            .converting(Object::toString, text -> ValueText.parse(type, (String) text))
            .standardizedBy(standardize);
    if (name.equals("float4")) {
      return form.limitedBy(this::checkSurvivesFloat);
    } else if (declared.integerBits() > 0) {
      return form.limitedBy(stored -> column.checkWhole(stored, declared.integerBits()));
    }
    return binary ? form : form.limitedBy(column::checkDigits);
  }

  private void checkSurvivesFloat(Object stored) {
    if (!Double.valueOf(Float.toString(((Double) stored).floatValue())).equals(stored)) {
      throw column.refusal("would round the number; declare the field as float");
    }
  }
}
