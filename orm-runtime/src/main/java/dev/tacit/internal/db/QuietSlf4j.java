package dev.tacit.internal.db;

import com.zaxxer.hikari.HikariConfig;

/**
 * Keeps SLF4J, which HikariCP brings, from warning that the application has no logging provider.
 *
 * <p>Tacit logs through {@link System.Logger}, so the warning would only mislead. Depending on a
 * provider would also silence it, but would compete with the application's own.
 */
final class QuietSlf4j {
  private static final String VERBOSITY = "slf4j.internal.verbosity";
  private static final String PROVIDERS = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";

  private static boolean started;

  private QuietSlf4j() {}

  /** Starts SLF4J. Call it before the first use of HikariCP or of SQLite's driver. */
  static synchronized void start() {
    if (started) {
      return;
    }
    started = true;
    if (System.getProperty(VERBOSITY) != null
        || HikariConfig.class.getClassLoader().getResource(PROVIDERS) != null) {
      return;
    }
    System.setProperty(VERBOSITY, "ERROR");
    try {
      // Its static logger starts SLF4J, which this module does not read itself.
      var unused = new HikariConfig();
    } finally {
      System.clearProperty(VERBOSITY);
    }
  }
}
