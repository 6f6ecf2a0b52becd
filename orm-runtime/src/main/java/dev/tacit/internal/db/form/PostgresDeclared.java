package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Chooses the form of a PostgreSQL column that someone else declared. */
final class PostgresDeclared {
  private static final Set<String> TEXT_TYPES = Set.of("text", "varchar", "bpchar");

  /** The types that have a Java type of their own, and that a String would not come back from. */
  private static final Set<String> TYPED =
      Set.of(
          "bool",
          "int2",
          "int4",
          "int8",
          "float4",
          "float8",
          "numeric",
          "bytea",
          "date",
          "time",
          "timetz",
          "timestamp",
          "timestamptz",
          "interval");

  final DeclaredType column;

  /** The type's name in {@code pg_type}, if it is a built-in one. */
  final String name;

  private final String baseType;
  private final boolean key;

  PostgresDeclared(DeclaredColumn declared, boolean key) {
    DeclaredType type = new DeclaredType(declared, declared.sqlType());
    String base = declared.sqlType();
    while (!isBuiltIn(internalName(type))) {
      List<Object> behindDomain =
          type.query(
              "select format_type(typbasetype, typtypmod) from pg_type"
                  + " where typtype = 'd' and oid = "
                  + oid(base));
      if (behindDomain.isEmpty()) {
        break;
      }
      base = behindDomain.get(0).toString();
      type = new DeclaredType(declared, base);
    }
    // A char without a length has one character.
    boolean bareChar = type.size < 0 && (type.name.equals("char") || type.name.equals("character"));
    this.column = bareChar ? new DeclaredType(declared, "char(1)") : type;
    this.name = internalName(type);
    this.baseType = base;
    this.key = key;
  }

  private static String oid(String type) {
    return "to_regtype(" + PostgresSql.quote(type) + ")";
  }

  private static boolean isBuiltIn(String name) {
    return TYPED.contains(name) || TEXT_TYPES.contains(name) || name.matches("uuid|jsonb?");
  }

  private static String internalName(DeclaredType type) {
    return switch (type.name) {
      case "boolean" -> "bool";
      case "smallint", "smallserial" -> "int2";
      case "int", "integer", "serial" -> "int4";
      case "bigint", "bigserial" -> "int8";
      case "real" -> "float4";
      case "double precision" -> "float8";
      case "float" -> type.size >= 0 && type.size <= 24 ? "float4" : "float8";
      case "decimal" -> "numeric";
      case "character varying" -> "varchar";
      case "char", "character" -> "bpchar";
      case "time without time zone" -> "time";
      case "time with time zone" -> "timetz";
      case "timestamp without time zone" -> "timestamp";
      case "timestamp with time zone" -> "timestamptz";
      default -> type.name;
    };
  }

  ColumnForm form(StoredType type) {
    return switch (type) {
      case BOOLEAN -> truth();
      case BYTE, SHORT, INT, LONG, DECIMAL, BIG_INTEGER ->
          new PostgresDeclaredNumber(this).exact(type);
      case FLOAT, DOUBLE -> new PostgresDeclaredNumber(this).real(type);
      case TEXT -> isText() ? text() : foreignText();
      case UUID -> uuid();
      case BYTES -> asIs(type, "bytea");
      case JSON -> json();
      case CHAR -> character();
      case ENUM, PERIOD, YEAR_MONTH, MONTH_DAY -> printed(type);
      default -> new PostgresDeclaredTime(this, type).form();
    };
  }

  ColumnForm enumForm(List<String> constants) {
    if (integerBits() > 0) {
      throw EnumLabels.numbered();
    } else if (isText()) {
      return new EnumLabels(constants, textSamples()).extendedTo(constants).adapt(text());
    }
    List<Object> types = enumLabels();
    if (isBuiltIn(name) || (column.existing() && types.isEmpty() && !name.equals("citext"))) {
      throw column.misfit(StoredType.ENUM);
    }
    EnumLabels labels = new EnumLabels(constants, types.isEmpty() ? textSamples() : types);
    if (types.isEmpty()) {
      return labels.extendedTo(constants).adapt(foreignText());
    }
    AdaptedForm form = labels.adapt(foreignText(types));
    // The server refuses to compare an enum with text that is none of its labels.
    return labels.covers(constants) && labels.hasOneLabelEach()
        ? form.equatedBy(UnaryOperator.identity())
        : form;
  }

  private List<Object> enumLabels() {
    return isBuiltIn(name)
        ? List.of()
        : column.query(
            "select enumlabel::text from pg_enum where enumtypid = "
                + oid(baseType)
                + " order by enumsortorder");
  }

  List<Object> textSamples() {
    return column.samples(Dialect.POSTGRES, "::text");
  }

  boolean isText() {
    return TEXT_TYPES.contains(name);
  }

  int integerBits() {
    return name.matches("int[248]") ? 8 * (name.charAt(3) - '0') : 0;
  }

  /** Returns a form that sends and reads the column as the standard form of {@code carrier}. */
  AdaptedForm carriedAs(StoredType type, StoredType carrier) {
    return new AdaptedForm(type, column.sqlType(), PostgresForms.INSTANCE.standard(carrier));
  }

  /** Returns a form that sends and reads the column as text. */
  AdaptedForm overText(
      StoredType type, UnaryOperator<Object> encode, UnaryOperator<Object> decode) {
    if (!isText()) {
      throw column.misfit(type);
    }
    AdaptedForm text = text();
    return new AdaptedForm(type, column.sqlType(), text)
        .collated(text.collation())
        .converting(encode, decode);
  }

  AdaptedForm printed(StoredType type) {
    return overText(
            type,
            stored -> ValueText.print(type, stored),
            text -> ValueText.parse(type, (String) text))
        .standardizedBy("(@)::text");
  }

  AdaptedForm asIs(StoredType type, String expected) {
    if (!name.equals(expected)) {
      throw column.misfit(type);
    }
    return carriedAs(type, type);
  }

  private AdaptedForm text() {
    AdaptedForm form = carriedAs(StoredType.TEXT, StoredType.TEXT);
    if (name.equals("bpchar")) {
      form =
          new AdaptedForm(StoredType.TEXT, column.sqlType(), new PostgresTextInput(name, true))
              .converting(UnaryOperator.identity(), text -> unpadded((String) text))
              .standardizedBy("(@)::text")
              .equatedBy(UnaryOperator.identity())
              .limitedBy(this::checkUnpadded);
    }
    if (column.size >= 0) {
      form.limitedBy(text -> column.checkLength((String) text));
    }
    boolean ours =
        !column.existing() && !column.sqlType().toLowerCase(Locale.ROOT).contains("collate");
    return ours ? form.collated(PostgresSql.BY_CODE_POINT) : form;
  }

  private static String unpadded(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }

  private void checkUnpadded(Object text) {
    if (((String) text).endsWith(" ")) {
      throw column.refusal("drops the spaces at the end of the text; strip them first");
    }
  }

  private AdaptedForm character() {
    if (!name.equals("bpchar")) {
      return printed(StoredType.CHAR);
    }
    // In a padded column, empty text is a space.
    return overText(
            StoredType.CHAR,
            stored -> unpadded(ValueText.print(StoredType.CHAR, stored)),
            text -> text.equals("") ? ' ' : ValueText.parse(StoredType.CHAR, (String) text))
        .standardizedBy("rpad(@, 1)")
        .limitedBy(
            stored -> {
              if ((Character) stored == 0) {
                throw column.refusal("cannot hold the NUL character; assign another one");
              }
            });
  }

  private AdaptedForm foreignText() {
    if (TYPED.contains(name) || name.equals("bit")) {
      throw column.misfit(StoredType.TEXT);
    }
    return foreignText(enumLabels());
  }

  /** Returns the form of a String in an enum type, or in one that Java has no class for. */
  private AdaptedForm foreignText(List<Object> labels) {
    // A cast to a type with a length would cut the value, where an assignment refuses it.
    String unsized = baseType.replaceFirst("\\([0-9, ]+\\)", "");
    AdaptedForm form =
        new AdaptedForm(
                StoredType.TEXT, column.sqlType(), new PostgresTextInput(unsized, labels.isEmpty()))
            .standardizedBy("(@)::text");
    if (!labels.isEmpty()) {
      form.limitedBy(
          text -> {
            if (!labels.contains(text)) {
              throw column.refusal("has only the labels " + labels + "; add one with ALTER TYPE");
            }
          });
    } else if (name.equals("uuid")) {
      form.limitedBy(
          text -> {
            if (!ValueText.parse(StoredType.UUID, (String) text).toString().equals(text)) {
              throw column.refusal("would respell the UUID; write it in lower case, with dashes");
            }
          });
    }
    return key ? form.comparedBare() : form;
  }

  private AdaptedForm json() {
    if (name.equals("jsonb")) {
      return carriedAs(StoredType.JSON, StoredType.JSON);
    }
    AdaptedForm form =
        name.equals("json")
            ? new AdaptedForm(StoredType.JSON, column.sqlType(), new PostgresTextInput(name, true))
            : printed(StoredType.JSON);
    return form.standardizedBy("(@)::jsonb");
  }

  private AdaptedForm uuid() {
    AdaptedForm form;
    if (isText()) {
      UuidSpelling spelling = UuidSpelling.learn(textSamples(), false, column.size);
      form =
          overText(StoredType.UUID, spelling::write, text -> spelling.read(text, key))
              .standardizedBy("(@)::text::uuid");
    } else {
      form = asIs(StoredType.UUID, "uuid");
    }
    return key ? form.comparedBare() : form;
  }

  private AdaptedForm truth() {
    if (isText()) {
      BooleanSpelling words = BooleanSpelling.learn(textSamples());
      return overText(StoredType.BOOLEAN, words::print, text -> BooleanSpelling.read((String) text))
          .standardizedBy("(lower(@) in " + BooleanSpelling.SQL_YES + ")");
    } else if (integerBits() > 0 || name.equals("numeric")) {
      return carriedAs(StoredType.BOOLEAN, StoredType.DECIMAL)
          .converting(
              stored -> (Boolean) stored ? BigDecimal.ONE : BigDecimal.ZERO,
              number -> BooleanSpelling.read(((Number) number).doubleValue()))
          .standardizedBy("(@ <> 0)");
    }
    return asIs(StoredType.BOOLEAN, "bool");
  }
}
