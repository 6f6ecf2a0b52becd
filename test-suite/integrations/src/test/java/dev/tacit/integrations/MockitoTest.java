package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;
import static org.mockito.Mockito.withSettings;

import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.integrations.diary.Note;
import dev.tacit.integrations.library.Author;
import dev.tacit.integrations.library.Library;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Project;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import org.mockito.MockMakers;
import org.mockito.MockedConstruction;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

class MockitoTest {
  private static final List<String> MAKERS = List.of(MockMakers.INLINE, MockMakers.SUBCLASS);

  @OnBothDatabases
  void aMockWorksAndGetsNoTableAndNoRow(TestDatabase db) {
    Library library = Library.open(db);
    List<String> tables = db.tableNames();

    for (String maker : MAKERS) {
      Author mock = mock(Author.class, withSettings().mockMaker(maker));
      when(mock.greeting()).thenReturn("mocked");
      mock.name = "plain field";

      assertThat(mock.greeting()).isEqualTo("mocked");
      assertThat(mock.name).as(maker).isEqualTo("plain field");
      assertThat(mock.books).isNull();
      verify(mock).greeting();
      verifyNoMoreInteractions(mock);
    }
    library.ada().royalties = 1;
    library.orm().flush();

    assertThat(db.tableNames()).isEqualTo(tables);
    assertThat(db.numbers("select royalties from author")).containsExactlyInAnyOrder(0L, 1L);
  }

  @OnBothDatabases
  void aSpyGetsNoRowAndIsNotTheOriginal(TestDatabase db) {
    Library library = Library.open(db);

    for (String maker : MAKERS) {
      Author spy =
          mock(
              Author.class,
              withSettings()
                  .mockMaker(maker)
                  .spiedInstance(library.ada())
                  .defaultAnswer(CALLS_REAL_METHODS));
      spy.name = "Spy";

      assertThat(spy.greeting()).as(maker).isEqualTo("Hello, Spy");
      assertThat(spy.books).as(maker).hasSize(1);
    }
    library.orm().flush();

    assertThat(db.texts("select name from author")).containsExactlyInAnyOrder("Ada", "Mary");
  }

  @OnSqlite
  void aSavedObjectCannotReferToAMockOrASpy(TestDatabase db) {
    Library library = Library.open(db);
    Author ada = library.ada();

    for (Author fake :
        List.of(
            mock(Author.class),
            mock(Author.class, withSettings().mockMaker(MockMakers.SUBCLASS)),
            spy(ada.mentor))) {
      assertThatThrownBy(() -> ada.mentor = fake).isInstanceOf(OrmException.class);
    }
    library.orm().flush();

    assertThat(ada.mentor.name).isEqualTo("Mary");
    assertThat(db.count("author")).isEqualTo(2);
  }

  @OnSqlite
  void mockingAnEntitysStaticMethodsLeavesLoadingAlone(TestDatabase db) {
    Author ada = Library.open(db).ada();

    try (MockedStatic<Author> statics = mockStatic(Author.class)) {
      assertThat(ada.books).hasSize(1);
      statics.verifyNoInteractions();
    }
  }

  @OnSqlite
  void aMockedConstructionSavesNothing(TestDatabase db) {
    try (Orm orm = Orm.open(db.url(), Note.class)) {
      try (MockedConstruction<Note> notes = mockConstruction(Note.class)) {
        new Note().stars = 2;
        assertThat(notes.constructed()).hasSize(1);
      }
      new Note("real");
    }

    assertThat(db.texts("select text from note")).containsExactly("real");
  }

  static final class SpyOnANote {
    public static void main(String[] args) {
      try (Orm orm = Orm.open(args[0], Note.class)) {
        Note real = new Note();
        Note spy = spy(real);
        doReturn(true).when(spy).isGood();
        spy.stars = 2;
        real.stars = 3;
        new Note("after").stars = spy.isGood() && !mock(Note.class).isGood() ? 4 : 0;
        spy(Note.class).stars = 5;
      }
    }
  }

  @OnSqlite
  void mockitoMayBeAnAgentBeforeOrAfterOurs(TestDatabase db) {
    String tacit = "-javaagent:" + Project.agentJar();
    String mockito = "-javaagent:" + Jars.of(Mockito.class);

    ChildJvm.of(SpyOnANote.class, db.url()).jvmArgs(mockito).run().assertSuccess();
    ChildJvm.of(SpyOnANote.class, db.url())
        .withoutAgent()
        .jvmArgs(mockito, tacit)
        .run()
        .assertSuccess();

    assertThat(db.numbers("select stars from note")).containsExactlyInAnyOrder(3L, 4L, 3L, 4L);
  }
}
