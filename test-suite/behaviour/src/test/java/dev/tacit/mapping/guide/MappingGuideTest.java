package dev.tacit.mapping.guide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Column;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Index;
import dev.tacit.Inverse;
import dev.tacit.Junction;
import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.Table;
import dev.tacit.Unique;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the examples of the docs on mapping and on existing databases. */
class MappingGuideTest {
  @OnBothDatabases
  void names(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Article.class));
    Article article = new Article();
    article.author = new User();
    article.slug = "notes";
    article.price = new BigDecimal("1.50");
    article.likes.add(article.author);
    orm.flush();

    assertThat(
            db.texts(
                "select slug from articles a join article_likes l on l.article_id = a.id"
                    + " where l.user_id = a.written_by and price_eur is not null"))
        .containsExactly("notes");
  }

  @OnBothDatabases
  void inheritance(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Animal.class));
    new Dog().name = "Rex";
    new Cat().name = "Tom";

    assertThat(orm.find(Animal.class).orderBy("name").list())
        .hasExactlyElementsOfTypes(Dog.class, Cat.class);
    assertThat(db.texts("select _type from animal order by name")).containsExactly("dog", "cat");
  }

  @OnBothDatabases
  void softDeletionHidesARowFromLiveQueriesOnly(TestDatabase db) {
    db.closeAfterTest(Orm.open(db.url(), Page.class));
    Page page = new Page();
    Page child = new Page();
    child.parent = page;

    page.softDelete();

    assertThat(SoftDeletable.live(Page.class).list()).containsExactly(child);
    assertThat(child.parent).isSameAs(page);
    assertThat(db.count("page")).isEqualTo(2);
    page.deletedAt = null;
    assertThat(SoftDeletable.live(Page.class).count()).isEqualTo(2);
  }

  @OnBothDatabases
  void existingTables(TestDatabase db) {
    db.execute(
        """
        create table "Artist" ("ArtistId" int primary key, "Name" varchar(120));
        create table album (album_id int primary key, title varchar(160) not null,
          artist_id int not null references "Artist");
        insert into "Artist" values (1, 'Nobody');
        insert into album values (7, 'Debut', 1);
        """);
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Artist.class));

    assertThat(orm.get(Artist.class, 1).orElseThrow().albums.get(0).title).isEqualTo("Debut");
  }
}

class User extends Entity {}

@Table(name = "articles")
@Unique({"author", "slug"})
@Index({"price", "slug"})
class Article extends Entity {
  @Column(name = "written_by")
  User author;

  String slug;

  @Column(name = "price_eur", postgres = "numeric(10,2)")
  BigDecimal price;

  @Junction(table = "article_likes", owner = "article_id", target = "user_id")
  final Set<User> likes = new HashSet<>();
}

abstract class Named extends Entity {
  String name = "";
}

@Table
abstract sealed class Animal extends Named permits Dog, Cat {
  @Nullable User keeper;
}

final class Dog extends Animal {
  int tricks;
}

final class Cat extends Animal {
  int lives = 9;
}

abstract class SoftDeletable extends Entity {
  @Nullable Instant deletedAt;

  void softDelete() {
    deletedAt = Instant.now();
  }

  static <E extends SoftDeletable> Query<E> live(Class<E> type) {
    return Orm.of(type).find(type).where(e -> e.deletedAt == null);
  }
}

class Page extends SoftDeletable {
  @Nullable Page parent;
}

@Table(existing = true)
class Artist extends Entity {
  @Id(generated = false)
  int id;

  @Nullable String name;

  @Inverse("artist")
  final List<Album> albums = new ArrayList<>();
}

@Table(existing = true)
class Album extends Entity {
  @Id(generated = false)
  int albumId;

  String title;
  Artist artist;
}
