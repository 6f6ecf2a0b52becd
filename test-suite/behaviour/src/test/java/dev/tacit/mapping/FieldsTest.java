package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.Where;
import dev.tacit.testing.OnBothDatabases;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

class FieldsTest extends MappingFixture {
  static class Document extends Entity {
    static int constructed;

    private final String owner;
    String text = "";
    @Nullable String summary;
    Instant updatedAt;
    transient int words = -1;

    Document(String owner) {
      this.owner = owner;
      constructed++;
    }

    @Override
    protected void onLoad() {
      words = text.split(" ", -1).length;
    }
  }

  static class Folder extends Entity {
    final List<Document> documents = new ArrayList<>();
    transient int size;

    @Override
    protected void onLoad() {
      size = documents.size();
    }
  }

  @BeforeEach
  void openModel() {
    open(Folder.class);
  }

  @OnBothDatabases
  void everyFieldButTransientAndStaticOnesIsStored() {
    Document document = new Document("ada");
    document.text = "one two three";
    orm.flush();
    sql.clear();
    document.words = 99;
    orm.flush();
    assertThat(sql.writes()).isEmpty();
    restart();
    int constructed = Document.constructed;

    Document loaded = only(Document.class);

    assertThat(loaded.owner).isEqualTo("ada");
    assertThat(loaded.words).isEqualTo(3);
    assertThat(Document.constructed).isEqualTo(constructed);
    assertThat(db.columnNames("document"))
        .containsExactlyInAnyOrder("id", "owner", "text", "summary", "updated_at", "_version");
  }

  @OnBothDatabases
  void onLoadMayFollowRelationsAndRunsAgainWhenTheRowHasChanged() {
    new Folder().documents.add(new Document("ada"));
    restart();

    Folder folder = only(Folder.class);
    assertThat(folder.size).isEqualTo(1);
    Document document = folder.documents.get(0);
    assertThat(document.words).isEqualTo(1);

    db.execute("update document set text = 'now four words long'");
    orm.refresh(document);
    assertThat(document.words).isEqualTo(4);
  }

  @OnBothDatabases
  void updatedAtIsTheTimeOfTheLastWrite() {
    Document document = new Document("ada");
    Folder folder = new Folder();
    orm.flush();
    Instant created = document.updatedAt;
    assertThat(created).isEqualTo(document.updatedAt()).isBeforeOrEqualTo(Instant.now());

    document.text = "";
    orm.flush();
    assertThat(document.updatedAt).isEqualTo(created);

    document.text = "changed";
    restart();
    assertThat(document.updatedAt).isAfter(created);
    assertThat(only(Document.class).updatedAt).isEqualTo(document.updatedAt);
    assertThat(only(Folder.class).updatedAt()).isEqualTo(folder.updatedAt());
    assertThat(orm.find(Document.class).where("updatedAt", Where.gt(created)).count()).isEqualTo(1);
  }

  @OnBothDatabases
  void updatedAtCannotBeAssigned() {
    Document document = new Document("ada");

    assertThatThrownBy(() -> document.updatedAt = Instant.EPOCH)
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("Document.updatedAt");
  }

  @OnBothDatabases
  void aRollbackRestoresUpdatedAtButNoTransientField() {
    Document document = new Document("ada");
    orm.flush();
    Instant created = document.updatedAt;

    rolledBack(
        () -> {
          document.summary = "short";
          document.words = 7;
        });

    assertThat(document.summary).isNull();
    assertThat(document.updatedAt).isEqualTo(created).isEqualTo(document.updatedAt());
    assertThat(document.words).isEqualTo(7);
  }
}
