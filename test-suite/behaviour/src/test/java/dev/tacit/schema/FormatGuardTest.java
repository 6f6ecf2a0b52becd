package dev.tacit.schema;

import static dev.tacit.schema.App.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.SchemaMode;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Project;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * Opens databases that version 0.1.0 wrote, and that users' databases therefore look like.
 *
 * <p>If this test fails, the product broke the storage format: mend the product. The files, their
 * checksums and {@link FormatOne} never change. A new stored form gets a new directory of files
 * beside them, and a change to an old form also needs a new format version and a conversion.
 */
class FormatGuardTest {
  private static final Path FROZEN =
      Project.root().resolve("test-suite/behaviour/src/test/resources/format-1");

  /** What differs from one run to the next. */
  private static final Pattern VARYING =
      Pattern.compile(".*\\.(updated_at|position)|document\\.id");

  @Test
  void theFrozenFilesAreUntouched() throws Exception {
    assertThat(checksum("cache/store.sqlite"))
        .isEqualTo("f8d56e51c9a6c39111ed012d5ed4591d89a39e34ad371dc46d26aeb15534d6c8");
    assertThat(checksum("cache/postgres.sql"))
        .isEqualTo("a8f81f902300dfeb62ca6f391c5063262ba36f979c08ea4b9c460fc0133f5e97");
    assertThat(checksum("store.sqlite"))
        .isEqualTo("7d1e8b64b61e0dda88517b9315ec0b4257404b93a6962a44d358925dd9d069b8");
    assertThat(checksum("postgres.sql"))
        .isEqualTo("21243184f069e520b3e3297c021b7bfc17166a2062441f54a38cd7d4e5526ad1");
  }

  @OnBothDatabases
  void theSchemaFitsWithNothingToDo(TestDatabase db) throws IOException {
    thaw(db);
    List<String> before = Contents.of(db);

    try (Orm orm = FormatOne.builder(db.url()).open()) {
      assertThat(orm.schema().unused()).isEmpty();
    }

    assertThat(Contents.of(db)).isEqualTo(before);
  }

  @OnBothDatabases
  void everyScalarIsReadAndFoundInAColumnAndInsideJson(TestDatabase db) throws IOException {
    Orm orm = open(db);
    FormatOne.Document document = orm.find(FormatOne.Document.class).one().orElseThrow();

    for (int row = 1; row <= 4; row++) {
      FormatOne.Scalars scalars = orm.get(FormatOne.Scalars.class, row).orElseThrow();
      for (String field : FormatOne.SCALARS.keySet()) {
        Object expected = FormatOne.scalar(field, row);
        assertThat(read(scalars, field)).as("%s in row %d", field, row).isEqualTo(expected);
        assertThat(read(document.packed.get(row - 1), field))
            .as("%s in element %d", field, row)
            .isEqualTo(expected);
        assertThat(orm.find(FormatOne.Scalars.class).where(field, expected).list())
            .as("the rows whose %s is %s", field, expected)
            .contains(scalars);
      }
    }
  }

  @OnBothDatabases
  void everyShapeOfJsonIsRead(TestDatabase db) throws IOException {
    FormatOne.Document document = open(db).find(FormatOne.Document.class).one().orElseThrow();

    assertThat(document.point).isEqualTo(new FormatOne.Point(1, List.of("a")));
    assertThat(document.list).containsExactly("b", null, "b");
    assertThat(document.set).containsExactly(FormatOne.Size.LARGE);
    assertThat(document.array).isDeepEqualTo(new int[][] {{1, 2}, {}});
    assertThat(document.map).isEqualTo(Map.of("k", List.of(new FormatOne.Point(2, List.of()))));
    assertThat(document.byDate).isEqualTo(Map.of(LocalDate.of(2024, 2, 29), 3L));
    assertThat(document.byNumber).isEqualTo(Map.of(-4, FormatOne.Size.SMALL));
    assertThat(document.untyped)
        .isEqualTo(Map.of("u", List.of(true, "5", 6L, new BigDecimal("0.5"))));
    assertThat(document.declared).isEqualTo(new BigDecimal("12.34"));
    assertThat(document.aNameThatIsLongerThanTheSixtyThreeBytesWhichPostgresKeepsOfAnyName)
        .isEqualTo(7);
    assertThat(((UUID) document.id()).version()).isEqualTo(7);
    assertThat(document.updatedAt())
        .isBetween(Instant.parse("2026-12-21T08:00:00Z"), Instant.parse("2026-12-21T09:00:00Z"));
  }

  @OnBothDatabases
  void everyKeyRelationAndSubclassIsRead(TestDatabase db) throws IOException {
    FormatOne.Keeper keeper = open(db).get(FormatOne.Keeper.class, 70L).orElseThrow();

    assertThat(
            Stream.of(keeper.country, keeper.day, keeper.token, keeper.scalars, keeper.favourite)
                .map(Entity::id))
        .containsExactly("fr", LocalDate.of(2024, 2, 29), FormatOne.uuid(2), 4, 2L);
    assertThat(keeper.visited).containsExactly(keeper.country);
    assertThat(keeper.walks).extracting("name").containsExactly("Bit", "Rex", "Bit");
    assertThat(keeper.walks)
        .hasExactlyElementsOfTypes(
            FormatOne.Puppy.class, FormatOne.Dog.class, FormatOne.Puppy.class);
    assertThat(keeper.walks).extracting("trained").containsOnly(true);
    assertThat(((FormatOne.Puppy) keeper.favourite).weeks).isEqualTo((short) 9);
  }

  @OnBothDatabases
  void theFrozenRowsCanBeChanged(TestDatabase db) throws IOException {
    Orm orm = open(db);

    orm.transaction(
        () -> {
          FormatOne.Keeper keeper = orm.get(FormatOne.Keeper.class, 70L).orElseThrow();
          keeper.walks.add(new FormatOne.Dog());
          keeper.favourite.delete();
        });

    assertThat(
            db.texts(
                "select name from keeper___walks_jt join animal on id = target_id order by position"))
        .containsExactly("Rex", "");
    assertThat(db.text("select favourite_id from keeper")).isNull();
    assertThat(db.count("puppy")).isZero();
  }

  @OnBothDatabases
  void theSameObjectsAreStillStoredInTheSameWay(TestDatabase db) throws IOException {
    TestDatabase today = db.another();
    thaw(db);

    FormatOne.main(today.url());

    assertThat(Contents.of(today, VARYING)).containsExactlyElementsOf(Contents.of(db, VARYING));
  }

  @OnBothDatabases
  void cachedValuesAreServedUntilTheirTableChanges(TestDatabase db) throws IOException {
    thaw(db, FROZEN.resolve("cache"));
    Orm orm = db.closeAfterTest(FormatOneCache.open(db.url()));
    var countries = orm.cache().list("countries", FormatOne.Country.class, List::of);

    assertThat(
            orm.cache()
                .item("point", FormatOne.Point.class, () -> new FormatOne.Point(0, List.of()))
                .get())
        .isEqualTo(new FormatOne.Point(1, List.of("a")));
    assertThat(orm.cache().item("price", BigDecimal.class, () -> BigDecimal.ZERO).get())
        .isEqualTo(new BigDecimal("1.50"));
    assertThat(countries.get()).extracting("code").containsExactly("fr");

    countries.get().get(0).delete();
    assertThat(countries.get()).isEmpty();
  }

  @OnBothDatabases
  void theCacheStillHasTheSameTablesKeysAndMarks(TestDatabase db) throws IOException {
    TestDatabase today = db.another();
    thaw(db, FROZEN.resolve("cache"));

    FormatOneCache.main(today.url());

    assertThat(Contents.definitions(today)).isEqualTo(Contents.definitions(db));
    for (String select :
        List.of(
            "select id, shape, content from tacit_cache order by id",
            "select distinct name from tacit_cache_change order by name")) {
      assertThat(today.rows(select)).isNotEmpty().isEqualTo(db.rows(select));
    }
  }

  private static Orm open(TestDatabase db) throws IOException {
    thaw(db);
    return db.closeAfterTest(FormatOne.builder(db.url()).schemaMode(SchemaMode.VALIDATE).open());
  }

  private static void thaw(TestDatabase db) throws IOException {
    thaw(db, FROZEN);
  }

  private static void thaw(TestDatabase db, Path directory) throws IOException {
    if (db.isSqlite()) {
      Files.write(db.file(), Files.readAllBytes(directory.resolve("store.sqlite")));
    } else {
      restore(db, Files.readString(directory.resolve("postgres.sql")));
    }
  }

  /** Does what psql does with a dump: its rows follow their COPY statement. */
  private static void restore(TestDatabase db, String dump) throws IOException {
    try (Connection connection = db.connect();
        Statement statement = connection.createStatement()) {
      CopyManager copier = connection.unwrap(PGConnection.class).getCopyAPI();
      Matcher copy = Pattern.compile("(?ms)^(COPY .*? FROM stdin);\n(.*?)^\\\\\\.$").matcher(dump);
      int done = 0;
      for (; copy.find(); done = copy.end()) {
        statement.execute(dump.substring(done, copy.start()));
        copier.copyIn(copy.group(1), new StringReader(copy.group(2)));
      }
      statement.execute(dump.substring(done));
    } catch (SQLException e) {
      throw new IllegalStateException("The dump cannot be restored", e);
    }
  }

  private static String checksum(String file) throws Exception {
    byte[] bytes = Files.readAllBytes(FROZEN.resolve(file));
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}
