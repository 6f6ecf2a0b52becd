package dev.tacit.sample;

import dev.tacit.Orm;
import dev.tacit.OrmException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Reads the command line, and starts the tour or the server. */
public final class Main {
  // Held in a field, since java.util.logging forgets the level of a logger that is collected.
  private static final Logger VALIDATOR_LOG = Logger.getLogger("org.hibernate.validator");

  private Main() {}

  public static void main(String[] arguments) {
    VALIDATOR_LOG.setLevel(Level.WARNING);
    Options options;
    try {
      options = Options.parse(arguments);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + " See sample-app/run --help.");
      System.exit(2);
      return;
    }
    try {
      run(options);
    } catch (OrmException | IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static void run(Options options) throws IOException {
    if (options.help()) {
      try (InputStream usage = Main.class.getResourceAsStream("/usage.txt")) {
        Objects.requireNonNull(usage).transferTo(System.out);
      }
    } else if (options.serve()) {
      // Never closed: each request is committed before it is answered.
      Orm orm = Orm.open(options.url(), Chat.class);
      System.out.println("Serving the chat at " + ChatServer.start(orm, options.port()));
    } else {
      // Chat's fields lead Tacit to the other classes, and it creates the tables for all of them.
      try (Orm orm = Orm.open(options.url(), Chat.class)) {
        new Tour(orm).run();
      }
    }
  }
}
