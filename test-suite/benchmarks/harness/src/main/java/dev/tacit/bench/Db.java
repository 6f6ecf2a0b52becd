package dev.tacit.bench;

import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** The databases, with the peers' connection settings, which are as durable as Tacit's own. */
public enum Db {
  SQLITE {
    @Override
    public DataSource source(String url) {
      SQLiteConfig config = new SQLiteConfig();
      config.setJournalMode(SQLiteConfig.JournalMode.WAL);
      config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
      config.enforceForeignKeys(true);
      config.setGetGeneratedKeys(false);
      SQLiteDataSource source = new SQLiteDataSource(config);
      source.setUrl(url);
      return source;
    }
  },
  POSTGRES {
    @Override
    public DataSource source(String url) {
      PGSimpleDataSource source = new PGSimpleDataSource();
      source.setUrl(url);
      source.setReWriteBatchedInserts(true);
      return source;
    }
  };

  public static Db of(String url) {
    return url.startsWith("jdbc:sqlite:") ? SQLITE : POSTGRES;
  }

  /** Returns an unpooled source. */
  public abstract DataSource source(String url);
}
