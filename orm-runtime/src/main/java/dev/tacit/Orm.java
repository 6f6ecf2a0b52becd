package dev.tacit;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.Engine;
import dev.tacit.internal.Settings;
import dev.tacit.internal.db.DatabaseSettings;
import dev.tacit.internal.tracking.Creation;
import dev.tacit.internal.value.Codec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A set of entity classes, connected to a database. While it is open, {@code new} and assignment
 * save objects of those classes. One instance serves all threads.
 *
 * <pre>{@code
 * try (Orm orm = Orm.open("jdbc:sqlite:app.db", User.class)) {
 *   User ada = new User("ada@example.org"); // saved
 *   ada.bio = "Analyst"; // saved
 * }
 * }</pre>
 *
 * <p>The JVM must run with {@code -javaagent:tacit-agent.jar}.
 */
public final class Orm implements AutoCloseable {
  private final Engine engine;

  private Orm(Settings settings) {
    engine = Engine.open(settings, this);
  }

  /**
   * Opens a database with the default settings, and brings its schema up to date.
   *
   * @param entities the classes to map, besides all that their fields reach
   * @throws MappingException if the agent is missing, or a class cannot be mapped
   * @throws SchemaException if the schema cannot be updated safely
   * @throws OrmException if the database cannot be reached
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static Orm open(String jdbcUrl, Class<? extends Entity>... entities) {
    return builder().url(jdbcUrl).entities(entities).open();
  }

  /** Starts to describe an Orm with other than the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the open Orm that maps a class. There is at most one.
   *
   * @throws MappingException if there is none
   */
  public static Orm of(Class<? extends Entity> type) {
    return Engine.ormOf(type);
  }

  /**
   * Runs a block in which {@code new}, on this thread, saves nothing. Such an object stays a plain
   * one until it is {@linkplain #add added}, or a saved object refers to it. Assignments to objects
   * that are saved are saved as ever.
   */
  public static <T extends @Nullable Object> T unsaved(Supplier<T> block) {
    return Creation.unsaved(block);
  }

  /**
   * Saves an object that is not saved, and the unsaved objects that it reaches. Does nothing to one
   * that is saved.
   *
   * @throws ConstraintException if one of their values is refused; none is saved then
   */
  public void add(Entity unsaved) {
    engine.add(requireNonNull(unsaved, "unsaved"));
  }

  /**
   * Starts a query for the objects of a class and its subclasses.
   *
   * @throws MappingException if the class has no table in this Orm
   */
  public <E extends Entity> Query<E> find(Class<E> type) {
    return engine.find(type);
  }

  /**
   * Finds an object by its key, with one SELECT. If this thread already holds the row's object,
   * returns that one, refreshed.
   *
   * @param id the key, or its text
   * @return the object, or empty if no row has this key, or the text is no key
   * @throws QueryException if {@code id} is of a type that the key cannot have
   */
  public <E extends Entity> Optional<E> get(Class<E> type, Object id) {
    return Optional.ofNullable(type.cast(engine.get(type, requireNonNull(id, "id"))));
  }

  /** Runs a block with no result in a transaction; see {@link #transaction(Block)}. */
  public <X extends Exception> void transaction(Action<X> block) throws X {
    transaction(TransactionOptions.defaults(), block);
  }

  /**
   * Runs a block so that its changes, on this thread, are stored together or not at all. They are
   * durable when this returns, and other threads' queries do not see them before.
   *
   * <p><b>The block can run more than once.</b> If someone else changed an object that it writes,
   * it is rolled back and run again on refreshed objects. So do not send mail or charge a card in
   * it.
   *
   * <p>An exception rolls back the database and the objects, and passes through. Objects that the
   * block created are then not saved. A call inside another is a savepoint.
   *
   * @throws ConflictException if all attempts met a conflict
   * @throws ConstraintException if the database refuses a change, or an object is incomplete
   */
  public <T extends @Nullable Object, X extends Exception> T transaction(Block<T, X> block)
      throws X {
    return transaction(TransactionOptions.defaults(), block);
  }

  /** Runs a block with no result in a transaction; see {@link #transaction(Block)}. */
  public <X extends Exception> void transaction(TransactionOptions options, Action<X> block)
      throws X {
    engine.transactions().run(options, block);
  }

  /** As {@link #transaction(Block)}, with another isolation or number of attempts. */
  public <T extends @Nullable Object, X extends Exception> T transaction(
      TransactionOptions options, Block<T, X> block) throws X {
    return engine.transactions().run(options, null, block);
  }

  /**
   * Writes every change so far, and returns once they are durable. Inside a transaction it sends
   * that transaction's changes, which still wait for its commit.
   *
   * @throws ConstraintException once for a change by this thread that the database has refused, and
   *     each time while an object of this thread's is incomplete, for up to 30 seconds. All else is
   *     saved.
   * @throws OrmException if the database stays unreachable for 30 seconds. The changes stay queued.
   */
  public void flush() {
    engine.flush();
  }

  /**
   * Reads an object's row again, and has its relations read again on their next use. Its changes
   * are written first; those that were refused, or cannot be written, are discarded. A new object
   * that was refused becomes an {@linkplain #unsaved unsaved} one.
   *
   * @throws OrmException if its row has been deleted
   */
  public void refresh(Entity entity) {
    engine.refresh(entity);
  }

  /** Returns the means to review the schema, and to drop what is no longer used. */
  public Schema schema() {
    return engine.schema();
  }

  /** Returns the cache. Its first item creates its tables; until then it costs nothing. */
  public Cache cache() {
    return engine.cache();
  }

  /**
   * Saves what is queued and closes the connections. From then on, writes and lazy loads on this
   * Orm's objects throw. Closing again does nothing.
   *
   * @throws OrmException if a change, by any thread, is not saved and no flush has thrown for it.
   *     The Orm is closed all the same.
   */
  @Override
  public void close() {
    engine.close();
  }

  /**
   * A transaction's block that has no result.
   *
   * @param <X> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface Action<X extends Exception> {
    /** Does the work. */
    void run() throws X;
  }

  /**
   * A transaction's block that has a result.
   *
   * @param <T> the result
   * @param <X> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface Block<T extends @Nullable Object, X extends Exception> {
    /** Does the work, and returns its result. */
    T run() throws X;
  }

  /** The settings of an Orm. Needs a URL or a data source. */
  public static final class Builder {
    private final List<Class<? extends Entity>> entities = new ArrayList<>();
    private final List<String> packages = new ArrayList<>();
    private final List<Codec<?, ?>> codecs = new ArrayList<>();
    private @Nullable String url;
    private @Nullable String user;
    private @Nullable String password;
    private @Nullable DataSource dataSource;
    private @Nullable Consumer<String> onStatement;
    private @Nullable Consumer<OrmException> onError;
    private IdType defaultIdType = IdType.UUID;
    private SchemaMode schemaMode = SchemaMode.UPDATE;
    private Duration flushDelay = Duration.ofMillis(50);

    private Builder() {}

    /** Sets the database: {@code jdbc:sqlite:…} or {@code jdbc:postgresql:…}. Tacit pools it. */
    public Builder url(String jdbcUrl) {
      url = requireNonNull(jdbcUrl, "jdbcUrl");
      return this;
    }

    /** Sets the login for {@link #url}. */
    public Builder credentials(String user, String password) {
      this.user = requireNonNull(user, "user");
      this.password = requireNonNull(password, "password");
      return this;
    }

    /** Takes connections from your own source, in place of a URL. Tacit does not close it. */
    public Builder dataSource(DataSource dataSource) {
      this.dataSource = requireNonNull(dataSource, "dataSource");
      return this;
    }

    /**
     * Adds classes to map. Those that their fields reach are mapped too, but subclasses are only if
     * their superclass is sealed.
     */
    @SafeVarargs
    public final Builder entities(Class<? extends Entity>... types) {
      for (Class<? extends Entity> type : types) {
        entities.add(requireNonNull(type, "entity class"));
      }
      return this;
    }

    /** Adds every entity class in these packages, and in the packages below them. */
    public Builder packages(String... names) {
      packages.addAll(List.of(names));
      return this;
    }

    /** Sets the type of key for classes that declare none. The default is {@link IdType#UUID}. */
    public Builder defaultIdType(IdType type) {
      defaultIdType = requireNonNull(type, "type");
      return this;
    }

    /** Sets what opening does to the schema. The default is {@link SchemaMode#UPDATE}. */
    public Builder schemaMode(SchemaMode mode) {
      schemaMode = requireNonNull(mode, "mode");
      return this;
    }

    /**
     * Sets how long a change outside a transaction may wait to be written, and so how much a hard
     * kill can lose. The default is 50 milliseconds.
     */
    public Builder flushDelay(Duration delay) {
      if (delay.isNegative()) {
        throw new IllegalArgumentException("flushDelay cannot be negative, but is " + delay);
      }
      flushDelay = delay;
      return this;
    }

    /**
     * Stores an immutable type as one that Tacit supports: in columns, inside JSON, and in query
     * parameters. Neither function is given null. They run on any thread. A change inside a mutable
     * value is not noticed.
     */
    public <T, S> Builder codec(
        Class<T> type, Class<S> stored, Function<T, S> encode, Function<S, T> decode) {
      codecs.add(new Codec<>(type, stored, encode, decode));
      return this;
    }

    /**
     * Hears each statement that reads or writes your tables, with no bound values, on the thread
     * that sends it. A batch is heard once.
     */
    public Builder onStatement(Consumer<String> sql) {
      onStatement = requireNonNull(sql, "sql");
      return this;
    }

    /**
     * Hears of each change outside a transaction that is refused. By default that is logged as an
     * error. It runs on a thread of its own, one call at a time, and may write and query.
     */
    public Builder onError(Consumer<OrmException> listener) {
      onError = requireNonNull(listener, "listener");
      return this;
    }

    /** Opens the Orm; see {@link Orm#open} for what it throws. */
    public Orm open() {
      return new Orm(
          new Settings(
              new DatabaseSettings(url, user, password, dataSource, onStatement),
              List.copyOf(entities),
              List.copyOf(packages),
              List.copyOf(codecs),
              defaultIdType,
              schemaMode,
              flushDelay,
              onError));
    }
  }
}
