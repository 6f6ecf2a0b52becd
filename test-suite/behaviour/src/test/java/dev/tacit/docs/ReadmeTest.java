package dev.tacit.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.ChildJvm;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  @Test
  void theOpeningExampleStoresWhatItSays(@TempDir Path directory) throws SQLException {
    assertThat(ChildJvm.of(Pitch.class).directory(directory).run().assertSuccess().lines())
        .containsExactly("ada@example.org");

    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + directory.resolve("app.db"));
        Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery(
                "select bio, (select count(*) from user) from user where settings ->> 'theme' = 'dark'")) {
      assertThat(row.next()).isTrue();
      assertThat(row.getString(1)).isEqualTo("Analyst");
      assertThat(row.getInt(2)).isEqualTo(2);
    }
  }
}
