package dev.tacit.internal.db;

import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Where a {@link Database} is: a URL or a data source, with credentials if it needs them. */
public record DatabaseSettings(
    @Nullable String url,
    @Nullable String user,
    @Nullable String password,
    @Nullable DataSource dataSource,
    @Nullable Consumer<String> onStatement) {

  /** Leaves out the password, which the URL may hold too. */
  @Override
  public String toString() {
    return url == null ? "the data source" : JdbcUrls.withoutSecrets(url);
  }
}
