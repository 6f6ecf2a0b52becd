package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

class ChinookTest {
  @Test
  void theOriginalCanBeRead() throws SQLException {
    try (Connection chinook = Chinook.connect();
        Statement statement = chinook.createStatement();
        ResultSet count = statement.executeQuery("select count(*) from Track")) {
      assertThat(count.next()).isTrue();
      assertThat(count.getInt(1)).isEqualTo(3503);
    }
  }
}
