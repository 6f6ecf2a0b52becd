package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.tacit.OrmException;
import dev.tacit.integrations.library.Author;
import dev.tacit.integrations.library.Book;
import dev.tacit.integrations.library.Library;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import org.junit.jupiter.api.Test;

/** Objects that came into being without their constructor. */
class CopiesTest {
  private static Author serializedCopy(Author author) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(author);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (Author) in.readObject();
    }
  }

  private static void assertIsAWholeCopyOfItsOwn(Author copy, Library library, TestDatabase db) {
    assertThat(copy.mentor.name).isEqualTo("Mary");
    assertThat(copy.books).extracting(book -> book.title).containsExactly("Notes");
    assertThat(copy).isNotEqualTo(library.ada());

    copy.name = "Copy";
    copy.books.clear();
    library.orm().flush();
    assertThat(db.texts("select name from author")).containsExactlyInAnyOrder("Ada", "Mary");
    assertThat(db.count("author___books_jt")).isEqualTo(1);

    copy.mentor = library.ada();
    library.orm().add(copy);
    library.orm().flush();
    assertThat(db.texts("select name from author"))
        .containsExactlyInAnyOrder("Ada", "Mary", "Copy");
    assertThat(copy.id()).isNotEqualTo(library.ada().id());
  }

  @OnBothDatabases
  void aCloneIsAPlainObjectUntilItIsAdded(TestDatabase db) {
    Library library = Library.open(db);

    assertIsAWholeCopyOfItsOwn(library.ada().clone(), library, db);
  }

  @OnBothDatabases
  void soIsADeserializedObject(TestDatabase db) throws Exception {
    Library library = Library.open(db);

    assertIsAWholeCopyOfItsOwn(serializedCopy(library.ada()), library, db);
  }

  @OnBothDatabases
  void aCloneKeepsTheRelationsThatTheOriginalHadThen(TestDatabase db) {
    Library library = Library.open(db);

    Author before = library.ada().clone();
    library.ada().mentor = null;
    library.ada().books.clear();
    library.orm().close();

    assertThat(before.mentor.name).isEqualTo("Mary");
    assertThat(before.books).hasSize(1);
  }

  @OnBothDatabases
  void aDeserializedObjectIsSavedOnceASavedOneRefersToIt(TestDatabase db) throws Exception {
    Library library = Library.open(db);
    Author copy = serializedCopy(library.ada().mentor);

    copy.name = "Copy";
    library.ada().mentor = copy;
    library.orm().flush();

    assertThat(db.text("select m.name from author a join author m on m.id = a.mentor_id"))
        .isEqualTo("Copy");
  }

  @OnBothDatabases
  void anObjectMadeWithoutAConstructorIsSavedWholeOnceASavedOneRefersToIt(TestDatabase db) {
    Library library = Library.open(db);

    Author parsed =
        new Gson()
            .fromJson("{name: Parsed, style: {tone: odd}, books: [{title: Own}]}", Author.class);
    library.orm().flush();
    assertThat(db.count("author")).isEqualTo(2);

    library.ada().mentor = parsed;
    parsed.books.add(new Book("Later"));
    library.orm().flush();
    assertThat(db.text("select style from author where name = 'Parsed'")).contains("odd");
    assertThat(db.count("author___books_jt")).isEqualTo(3);
  }

  @OnBothDatabases
  void oneThatLacksARequiredFieldIsNotHalfSaved(TestDatabase db) {
    Library library = Library.open(db);
    Author parsed = new Gson().fromJson("{name: Parsed}", Author.class);

    assertThatThrownBy(
            () ->
                library
                    .orm()
                    .transaction(
                        () -> {
                          library.orm().add(parsed);
                        }))
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("style");
    assertThat(db.count("author")).isEqualTo(2);
  }

  static final class PrintVersionUid {
    public static void main(String[] args) {
      System.out.println(ObjectStreamClass.lookup(Book.class).getSerialVersionUID());
    }
  }

  @Test
  void theAgentLeavesTheSerialVersionAsItWas() {
    assertThat(Jars.program(PrintVersionUid.class).withoutAgent().run().assertSuccess().lines())
        .containsExactly("" + ObjectStreamClass.lookup(Book.class).getSerialVersionUID());
  }
}
