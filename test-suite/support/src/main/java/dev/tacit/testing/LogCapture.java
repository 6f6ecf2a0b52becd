package dev.tacit.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;

/**
 * Until closed, takes all that is logged to "dev.tacit" and below, at any level, in place of the
 * console.
 */
public final class LogCapture implements AutoCloseable {
  // Held strongly: java.util.logging forgets the settings of a logger that is collected.
  private final Logger logger = Logger.getLogger("dev.tacit");
  private final @Nullable Level formerLevel = logger.getLevel();
  private final boolean usedParentHandlers = logger.getUseParentHandlers();
  private final List<LogRecord> records = new CopyOnWriteArrayList<>();
  private final Handler handler =
      new Handler() {
        @Override
        public void publish(LogRecord record) {
          records.add(record);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  private LogCapture() {}

  public static LogCapture start() {
    LogCapture capture = new LogCapture();
    capture.logger.addHandler(capture.handler);
    capture.logger.setLevel(Level.ALL);
    capture.logger.setUseParentHandlers(false);
    return capture;
  }

  public List<LogRecord> records() {
    return List.copyOf(records);
  }

  /** Every message, with its parameters filled in and followed by its exception, if any. */
  public List<String> messages() {
    return messages(record -> true);
  }

  public List<String> warnings() {
    return messages(record -> record.getLevel().equals(Level.WARNING));
  }

  public List<String> errors() {
    return messages(record -> record.getLevel().equals(Level.SEVERE));
  }

  private List<String> messages(Predicate<LogRecord> wanted) {
    return records.stream().filter(wanted).map(LogCapture::text).toList();
  }

  public void clear() {
    records.clear();
  }

  @Override
  public void close() {
    logger.removeHandler(handler);
    logger.setLevel(formerLevel);
    logger.setUseParentHandlers(usedParentHandlers);
  }

  private static String text(LogRecord record) {
    String message = new SimpleFormatter().formatMessage(record);
    return record.getThrown() == null ? message : message + "\n" + record.getThrown();
  }
}
