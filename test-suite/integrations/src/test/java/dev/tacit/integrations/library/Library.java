package dev.tacit.integrations.library;

import dev.tacit.Orm;
import dev.tacit.testing.TestDatabase;

/** A freshly opened database, and an author from it whose relations are not loaded yet. */
public record Library(Orm orm, Author ada) {
  /** Stores Ada, with the book "Notes" and the mentor Mary, and opens the database again. */
  public static Library open(TestDatabase db) {
    try (Orm first = Orm.open(db.url(), Author.class)) {
      Author ada = new Author("Ada");
      ada.mentor = new Author("Mary");
      ada.books.add(new Book("Notes"));
    }
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Author.class));
    return new Library(orm, orm.find(Author.class).where("name", "Ada").one().orElseThrow());
  }
}
