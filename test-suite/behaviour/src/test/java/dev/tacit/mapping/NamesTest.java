package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Column;
import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Index;
import dev.tacit.Junction;
import dev.tacit.Table;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

class NamesTest extends MappingFixture {
  static class User extends Entity {
    String from = "here";
    int order;
  }

  static class HTTPRequestLog extends Entity {
    String remoteIPAddress = "::1";
    int line2Count;
    @Nullable User user;
    final List<User> seenBy = new ArrayList<>();
    final Set<User> group = new HashSet<>();
  }

  @OnBothDatabases
  void namesAreSnakeCaseAndMayBeReservedWords() {
    open(HTTPRequestLog.class);
    new HTTPRequestLog().user = new User();
    restart();

    assertThat(db.tableNames())
        .contains("user", "http_request_log", "http_request_log___seen_by_jt");
    assertThat(db.columnNames("http_request_log"))
        .containsExactlyInAnyOrder(
            "id", "remote_ip_address", "line2_count", "user_id", "updated_at", "_version");
    assertThat(db.columnNames("http_request_log___seen_by_jt"))
        .containsExactlyInAnyOrder("owner_id", "target_id", "position");
    assertThat(db.columnNames("http_request_log___group_jt"))
        .containsExactlyInAnyOrder("owner_id", "target_id");
    assertThat(one(HTTPRequestLog.class, "user.from", "here").user.order).isZero();
  }

  @Table(name = "articles")
  @Unique({"author", "slug"})
  @Index({"price", "slug"})
  static class Article extends Entity {
    @Column(name = "written_by")
    User author;

    String slug;

    @Column(name = "price_eur", postgres = "numeric(10,2)")
    BigDecimal price = new BigDecimal("1.50");

    @Junction(table = "article_likes", owner = "article_id", target = "user_id")
    final Set<User> likes = new HashSet<>();

    Article(User author, String slug) {
      this.author = author;
      this.slug = slug;
    }
  }

  @OnBothDatabases
  void annotationsNameTablesAndColumns() {
    open(Article.class);
    User ada = new User();
    new Article(ada, "notes").likes.add(ada);
    restart();

    assertThat(
            db.texts(
                "select slug from articles a join article_likes l on l.article_id = a.id"
                    + " where l.user_id = a.written_by and price_eur is not null"))
        .containsExactly("notes");
    assertThat(only(Article.class).likes).containsExactly(only(User.class));
    assertThat(db.indexNames("articles")).anyMatch(name -> name.contains("price_eur__slug"));
    if (db.isPostgres()) {
      assertThat(
              db.number(
                  "select numeric_precision from information_schema.columns"
                      + " where column_name = 'price_eur'"))
          .isEqualTo(10);
    }
  }

  @OnBothDatabases
  void aCompositeUniqueKeyRefusesOnlyTheSameCombination() {
    open(builder -> builder.entities(Article.class).onError(expected -> {}));
    User ada = new User();
    new Article(ada, "notes");
    new Article(ada, "letters");
    new Article(new User(), "notes");
    orm.flush();

    new Article(ada, "notes");

    assertThatThrownBy(orm::flush)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Article");
    assertThat(db.count("articles")).isEqualTo(3);
  }

  static class AClassWhoseNameIsFarLongerThanPostgresWouldEverKeepInItsCatalogue extends Entity {
    @Unique String aFieldWhoseNameIsFarLongerThanPostgresWouldEverKeepItAndEndsInOne = "one";
    @Index String aFieldWhoseNameIsFarLongerThanPostgresWouldEverKeepItAndEndsInTwo = "two";
    final List<User> first = new ArrayList<>();
    final List<User> second = new ArrayList<>();
  }

  @OnBothDatabases
  void longNamesAreShortenedApartAndFoundAgain() {
    var type = AClassWhoseNameIsFarLongerThanPostgresWouldEverKeepInItsCatalogue.class;
    open(type);
    new AClassWhoseNameIsFarLongerThanPostgresWouldEverKeepInItsCatalogue().second.add(new User());
    orm.close();
    sql.clear();
    open(type);

    assertThat(sql.ddl()).isEmpty();
    var loaded = only(type);
    assertThat(loaded.aFieldWhoseNameIsFarLongerThanPostgresWouldEverKeepItAndEndsInTwo)
        .isEqualTo("two");
    assertThat(loaded.first).isEmpty();
    assertThat(loaded.second).hasSize(1);
    assertThat(db.tableNames()).filteredOn(name -> name.length() == 63).hasSize(3);
  }

  @Table(name = "Odd \"Table\"; ?")
  static class Odd extends Entity {
    @Column(name = "Größe \"in\" cm?")
    @Unique
    int size = 5;

    final List<Odd> others = new ArrayList<>();
  }

  @OnBothDatabases
  void anyNameIsQuoted() {
    open(Odd.class);
    Odd odd = new Odd();
    odd.others.add(odd);
    restart();

    Odd loaded = one(Odd.class, "size", 5);
    loaded.size = 6;
    orm.flush();

    assertThat(loaded.others).containsExactly(loaded);
    assertThat(db.number("select \"Größe \"\"in\"\" cm?\" from \"Odd \"\"Table\"\"; ?\""))
        .isEqualTo(6);
  }
}
