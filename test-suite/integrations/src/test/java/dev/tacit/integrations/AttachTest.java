package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.integrations.diary.Diary;
import dev.tacit.integrations.diary.Note;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess.Result;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Project;
import dev.tacit.testing.TestDatabase;
import org.junit.platform.launcher.core.LauncherFactory;

/** Starting JUnit attaches the agent, when some classes may be loaded already. */
class AttachTest {
  /** Loads a class by name, starts JUnit, and runs the diary. */
  static final class AfterLoading {
    public static void main(String[] args) throws Exception {
      Class.forName(args[1]);
      LauncherFactory.openSession().close();
      Diary.main(args);
    }
  }

  static final class WhileRunning {
    public static void main(String[] args) {
      LauncherFactory.openSession().close();
      Diary.main(args);
      new Note().stars = 2;
    }
  }

  private static Result run(Class<?> main, String... arguments) {
    return ChildJvm.of(main, arguments).withoutAgent().prependClassPath(Project.agentJar()).run();
  }

  @OnSqlite
  void aLoadedClassThatOnlyUsesEntitiesIsRewritten(TestDatabase db) {
    run(AfterLoading.class, db.url(), Diary.class.getName()).assertSuccess();

    assertThat(db.numbers("select stars from note")).containsExactly(5L);
  }

  @OnSqlite
  void aLoadedEntityIsNamed(TestDatabase db) {
    assertThat(run(AfterLoading.class, db.url(), Note.class.getName()).stderr())
        .contains("MappingException", "attached too late for " + Note.class.getName());
    assertThat(db.tableNames()).isEmpty();
  }

  @OnSqlite
  void aRunningMethodThatWritesToAnEntityIsNamed(TestDatabase db) {
    assertThat(run(WhileRunning.class, db.url()).stderr())
        .contains("MappingException", WhileRunning.class.getName(), "method main");
    assertThat(db.tableNames()).isEmpty();
  }
}
