package dev.tacit.schema;

import static dev.tacit.schema.App.read;
import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Fields that stay, and change their type, their nullness or their indexes. */
class ChangingTest {
  private static final String NULL_ROW = "insert into item (name) values (null)";

  @OnBothDatabases
  void requiredBecomesOptionalAndRequiredAgainOnceNoRowIsNull(TestDatabase db) {
    Version required = Version.item("String name;");
    required.storeItem(db, "name", "pen");
    Version.item("@Nullable String name;").storeItem(db);

    required.assertRefused(db).contains("Item.name", "null in some rows", "backfill");

    db.execute("delete from item where name is null");
    assertThat(required.open(db).values("Item", "name")).containsExactly("pen");
    assertThatThrownBy(() -> db.execute(NULL_ROW)).message().containsIgnoringCase("null");
  }

  @OnBothDatabases
  void onlyABackfillReplacesTheNullsOfAFieldThatBecomesRequired(TestDatabase db) {
    Version optional = Version.item("@Nullable Integer stock;");
    optional.storeItem(db, "stock", 3);
    optional.storeItem(db);

    Version.item("int stock = 5;").assertRefused(db).contains("Item.stock");

    App app = Version.item("@Column(backfill = \"5000000000\") long stock;").open(db);
    assertThat(app.values("Item", "stock")).containsExactlyInAnyOrder(3L, 5_000_000_000L);
  }

  @OnBothDatabases
  void aToOneThatBecomesOptionalNoLongerHoldsItsTarget(TestDatabase db) {
    Version first = Version.item("Maker maker;").plus("class Maker extends Entity {}");
    first.store(db, app -> app.create("Item", "maker", app.create("Maker")));

    first.with("Maker maker", "@Nullable Maker maker").open(db).close();
    db.execute("delete from maker");

    assertThat(db.text("select maker_id from item")).isNull();
  }

  @OnBothDatabases
  void widenedFieldsKeepTheirValuesAndTakeWiderOnes(TestDatabase db) {
    Version.item(
            """
            @Index int a = Integer.MIN_VALUE; byte b = -3; @Unique long c = Long.MAX_VALUE;
            @Index int d = 9; float e = 0.1f; short f = 300; char g = 'x'; long h = -5;
            DayOfWeek i = DayOfWeek.MONDAY; List<Integer> j = List.of(2, 1); float k = Float.NaN;
            Set<String> l = Set.of("s"); URI m = URI.create("a:b"); Date n = new Date(1);
            BigInteger o = BigInteger.TEN.pow(30); int p = 7;
            """)
        .storeItem(db);
    Version wide =
        Version.item(
            """
            @Index long a = 1L << 40; int b; @Unique BigDecimal c = BigDecimal.ONE;
            @Index BigDecimal d = new BigDecimal("10.50"); double e; float f; String g = "long";
            BigInteger h = BigInteger.ONE; String i = ""; List<Long> j = List.of(); double k;
            List<String> l = List.of(); String m = ""; Instant n = Instant.EPOCH;
            BigDecimal o = BigDecimal.ONE; double p;
            """);
    wide.storeItem(db);

    App app = wide.open(db);
    assertThat(app.find("Item", "d", new BigDecimal("9.0")))
        .extracting("a", "b", "c", "d", "e", "f", "g", "h")
        .containsExactly(
            (long) Integer.MIN_VALUE,
            -3,
            BigDecimal.valueOf(Long.MAX_VALUE),
            new BigDecimal("9"),
            (double) 0.1f,
            300f,
            "x",
            BigInteger.valueOf(-5));
    assertThat(app.find("Item", "p", 7.0))
        .extracting("i", "j", "k", "l", "m", "n", "o")
        .containsExactly(
            "MONDAY",
            List.of(2L, 1L),
            Double.NaN,
            List.of("s"),
            "a:b",
            Instant.ofEpochMilli(1),
            new BigDecimal(BigInteger.TEN.pow(30)));
    assertThat(read(app.orm.find(wide.type("Item")).orderBy("d").list(), "a"))
        .isEqualTo(List.of((long) Integer.MIN_VALUE, 1L << 40));
  }

  @OnPostgres
  void aDeclaredTypeCanGrowButNotShrink(TestDatabase db) {
    Version first = Version.item("@Column(postgres = \"varchar(5)\") String name;");
    first.storeItem(db, "name", "pen");

    first.with("(5)", "(9)").storeItem(db, "name", "paperclip");

    first.assertRefused(db).contains("Item.name", "varchar(5)");
    assertThat(Version.item("String name;").open(db).values("Item", "name"))
        .containsExactlyInAnyOrder("pen", "paperclip");
  }

  @OnBothDatabases
  void everyUnsafeChangeIsListedAndTheSafeOnesAreNotMadeEither(TestDatabase db) {
    Version first =
        Version.item(
            """
            long a; String b = "x"; double c; long d; Instant e = Instant.EPOCH; String f = "x";
            List<Long> g = List.of(); String h = "a b"; Instant i = Instant.EPOCH; int j;
            String k = "x"; List<Item> l; @Nullable Item m; String same = "x"; int safe;
            """);
    first.storeItem(db);
    first.storeItem(db);

    Version.item(
            """
            int a; int b; float c; double d; LocalDateTime e; UUID f; List<Integer> g; URI h;
            Date i; Year j; DayOfWeek k; @Nullable Item l; List<Item> m; @Unique String same;
            long safe; int added;
            """)
        .plus("class Added extends Entity {}")
        .assertRefused(db)
        .contains("abcdefghijklm".chars().mapToObj(c -> "Item." + (char) c + ":").toList())
        .contains("item (same)", "duplicates", "Keep the old type")
        .doesNotContain("Item.safe", "Item.added");
  }

  @OnBothDatabases
  void aColumnConvertedByHandIsAcceptedAfterTheStatementInTheMessage(TestDatabase db) {
    Version.item("String day;").storeItem(db, "day", "MONDAY");
    Version next = Version.item("DayOfWeek day;");

    String message = next.assertRefused(db).actual();
    db.execute(message.substring(message.indexOf("update tacit_schema")));

    assertThat(next.open(db).values("Item", "day")).containsExactly(DayOfWeek.MONDAY);
  }

  @OnBothDatabases
  void theKeyTypeCannotChange(TestDatabase db) {
    Version numbered = Version.item("int id; @Nullable Item spare;");
    numbered.storeItem(db);

    numbered.with("int id", "long id").assertRefused(db).contains("key type cannot change");
    numbered.with("int id;", "").assertRefused(db).contains("key type cannot change");
    numbered.with("int id", "@Id String code").assertRefused(db).contains("key");
  }

  @OnBothDatabases
  void anotherFieldOfTheSameTypeCannotTakeOverTheKey(TestDatabase db) {
    Version.item("@Id String code = \"c\"; String name = \"n\";").storeItem(db);

    Version.item("String code; @Id String name;").assertRefused(db).contains("key");
  }

  @OnBothDatabases
  void uniqueIsAddedAndDropped(TestDatabase db) {
    Version plain = Version.item("@Nullable String name; int size;");
    plain.store(db, app -> List.of(1, 2).forEach(size -> app.create("Item", "size", size)));
    String twice = "insert into item (name, size) values ('pen', 3), ('pen', 4)";

    plain.with("@Nullable", "@Unique @Nullable").open(db).close();
    assertThatThrownBy(() -> db.execute(twice)).message().containsIgnoringCase("unique");

    plain.with("class", "@Unique({\"name\", \"size\"}) class").open(db).close();
    db.execute(twice);
    assertThatThrownBy(() -> db.execute(twice)).message().containsIgnoringCase("unique");

    plain.open(db).close();
    db.execute(twice);
    assertThat(db.count("item")).isEqualTo(6);
  }

  @OnBothDatabases
  void uniqueIsRefusedOverEqualNumbersAndOverAFillThatRepeats(TestDatabase db) {
    Version first = Version.item("BigDecimal price;");
    first.storeItem(db, "price", new BigDecimal("1.0"));
    first.storeItem(db, "price", new BigDecimal("1.00"));

    Version.item("@Unique BigDecimal price;").assertRefused(db).contains("duplicates");
    first.with(";", "; @Unique int code;").assertRefused(db).contains("duplicates");
    first
        .with(";", "; @Unique @Column(backfill = \"1 + 1\") int code;")
        .assertRefused(db)
        .contains("code", "backfill");
  }

  @OnBothDatabases
  void anIndexComesAndGoesButOneOfTheUsersStays(TestDatabase db) {
    Version plain = Version.item("String name; int size;");
    plain.open(db).close();
    db.execute("create index mine on item (size)");
    List<String> before = db.indexNames("item");

    Version.item("@Index String name; @Index int size;").open(db).close();
    assertThat(db.indexNames("item")).contains("item__name__ix").hasSize(before.size() + 1);

    plain.open(db).close();
    assertThat(db.indexNames("item")).isEqualTo(before);
  }

  @OnBothDatabases
  void aListBecomesASetUnlessItRepeatsAndGetsItsOrderBack(TestDatabase db) {
    Version list = Version.item("int n; List<Item> parts; List<Integer> codes = List.of();");
    Version set = Version.item("int n; Set<Item> parts; Set<Integer> codes;");
    list.store(
        db,
        app -> {
          Entity one = app.create("Item", "n", 1);
          Entity two = app.create("Item", "n", 2);
          app.create("Item", "parts", List.of(two, one, two), "codes", List.of(4, 4));
        });
    set.assertRefused(db).contains("Item.parts", "Item.codes", "duplicates");

    list.store(
        db,
        app -> {
          ((List<?>) read(app.find("Item", "n", 0), "parts")).remove(2);
          write(app.find("Item", "n", 0), "codes", List.of(4));
        });
    set.store(
        db, app -> write(app.find("Item", "n", 1), "parts", Set.of(app.find("Item", "n", 2))));

    App app = list.open(db);
    assertThat(app.values("Item", "parts.n"))
        .containsExactlyInAnyOrder(List.of(2, 1), List.of(2), List.of());
  }

  @OnBothDatabases
  void aRelationCannotPointAtAnotherClassWhileItHoldsKeys(TestDatabase db) {
    Version first =
        Version.item("@Nullable Cat pet; List<Cat> pets;")
            .plus("class Cat extends Entity { long id; } class Dog extends Entity { long id; }");
    first.store(
        db,
        app -> {
          app.create("Dog");
          app.create("Item", "pet", app.create("Cat"), "pets", app.all("Cat"));
        });
    Version dogs = first.with("Cat pet; List<Cat>", "Dog pet; List<Dog>");

    dogs.assertRefused(db).contains("Item.pet:", "Item.pets", "dog");

    db.execute("delete from cat");
    dogs.store(db, app -> write(app.only("Item"), "pet", app.only("Dog")));
    assertThat(db.number("select pet_id from item")).isEqualTo(db.number("select id from dog"));
  }
}
