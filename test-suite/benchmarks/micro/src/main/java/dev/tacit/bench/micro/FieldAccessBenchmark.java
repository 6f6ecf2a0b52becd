package dev.tacit.bench.micro;

import dev.tacit.Entity;
import dev.tacit.Orm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** What the agent's hooks add to a field access, each beside the same access to a plain object. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class FieldAccessBenchmark {
  // Enough for the one commit not to show in the cost of a write.
  private static final int WRITES_PER_TRANSACTION = 5_000_000;

  static class Owner extends Entity {}

  static class Account extends Entity {
    long balance;
    Owner owner = new Owner();
    List<Owner> signers = new ArrayList<>();
  }

  static class PlainAccount {
    long balance;
    Object owner = new Object();
    List<Object> signers = new ArrayList<>();
  }

  private Orm orm;
  private Account account;
  private PlainAccount plain;
  private long written;

  /** The long delay keeps the object changed from one write to the next. */
  @Setup
  public void load() throws InterruptedException {
    orm =
        Orm.builder()
            .url("jdbc:sqlite::memory:")
            .entities(Account.class)
            .flushDelay(Duration.ofMinutes(10))
            .open();
    // Made on another thread, so that this one gets a loaded object rather than the new one.
    Thread maker =
        new Thread(
            () -> {
              Account made = new Account();
              made.signers.add(made.owner);
            });
    maker.start();
    maker.join();
    account = orm.find(Account.class).one().orElseThrow();
    if (!account.signers.equals(List.of(account.owner))) {
      throw new AssertionError("The relations did not load");
    }
    plain = new PlainAccount();
  }

  @TearDown
  public void checkTheLastWriteIsStored() {
    long stored = orm.find(Account.class).where("balance", written).count();
    orm.close();
    if (stored != 1 && plain.balance != written) {
      throw new AssertionError("The last write was not stored");
    }
  }

  @Benchmark
  public void writePlain() {
    plain.balance = ++written;
  }

  @Benchmark
  public void writeChangedEntity() {
    account.balance = ++written;
  }

  @Benchmark
  @OperationsPerInvocation(WRITES_PER_TRANSACTION)
  public void writeChangedEntityInTransactionWithCall() {
    orm.transaction(
        () -> {
          for (int i = 0; i < WRITES_PER_TRANSACTION; i++) {
            writeWithoutInlining();
          }
        });
  }

  @Benchmark
  public long readScalarPlain() {
    return plain.balance;
  }

  @Benchmark
  public long readScalarEntity() {
    return account.balance;
  }

  @Benchmark
  public Object readToOnePlain() {
    return plain.owner;
  }

  @Benchmark
  public Object readToOneEntity() {
    return account.owner;
  }

  @Benchmark
  public Object readToManyPlain() {
    return plain.signers;
  }

  @Benchmark
  public Object readToManyEntity() {
    return account.signers;
  }

  /** Inlined into the loop, many writes could be merged into one. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  void writeWithoutInlining() {
    account.balance = ++written;
  }
}
