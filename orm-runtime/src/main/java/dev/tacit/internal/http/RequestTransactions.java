package dev.tacit.internal.http;

import static java.util.Objects.requireNonNull;

import dev.tacit.OrmException;
import dev.tacit.TransactionOptions;
import dev.tacit.internal.transaction.Cancellation;
import dev.tacit.internal.transaction.Transactions;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What both filters do: the settings, and the way of a request through its transaction. */
public final class RequestTransactions {
  private static final System.Logger LOG = System.getLogger("dev.tacit.http");
  private static final int DEFAULT_LIMIT = 10 << 20;
  private static final ThreadLocal<List<Transactions>> SERVING =
      ThreadLocal.withInitial(ArrayList::new);

  private final Transactions transactions;
  private volatile Duration timeout = Duration.ofSeconds(4);
  private volatile int maxRequestBytes = DEFAULT_LIMIT;
  private volatile int maxResponseBytes = DEFAULT_LIMIT;
  private volatile TransactionOptions options = TransactionOptions.defaults();

  public RequestTransactions(Transactions transactions) {
    this.transactions = transactions;
  }

  public void timeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("timeout must be positive, but is " + timeout);
    }
    this.timeout = timeout;
  }

  public void maxRequestBytes(int bytes) {
    maxRequestBytes = requireSize("maxRequestBytes", bytes);
  }

  public void maxResponseBytes(int bytes) {
    maxResponseBytes = requireSize("maxResponseBytes", bytes);
  }

  public void options(TransactionOptions options) {
    this.options = requireNonNull(options, "options");
  }

  private static int requireSize(String setting, int bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException(setting + " cannot be negative, but is " + bytes);
    }
    return bytes;
  }

  /**
   * Whether this thread's request has its transaction: from another filter, or before a forward.
   */
  public boolean isServing() {
    return SERVING.get().contains(transactions);
  }

  /**
   * Runs the request, and answers it unless it fails.
   *
   * @return what the handler or the commit threw, in which case the client has been sent nothing
   * @throws IOException if the client cannot be read from or written to
   */
  public @Nullable Throwable serve(Call call) throws IOException {
    int limit = maxRequestBytes;
    if (call.announcedLength() > limit || !call.readBody(limit)) {
      Refusal.tooLarge(limit).send(call);
      return null;
    }
    Cancellation cancellation = new Cancellation();
    Deadline deadline = Deadline.start(call, timeout, cancellation);
    Throwable failure = transact(call, cancellation);
    if (deadline.end()) {
      LOG.log(Level.DEBUG, () -> call.describe() + " has ended, after its timeout", failure);
      return null;
    }
    if (failure == null) {
      call.deliver();
    }
    return failure;
  }

  private @Nullable Throwable transact(Call call, Cancellation cancellation) {
    List<Transactions> serving = SERVING.get();
    serving.add(transactions);
    try {
      transactions.run(options, cancellation, () -> attempt(call, cancellation));
      return null;
    } catch (ErrorStatus e) {
      return null;
    } catch (Throwable e) {
      return e;
    } finally {
      serving.remove(transactions);
    }
  }

  private int attempt(Call call, Cancellation cancellation) throws Exception {
    if (!cancellation.isWatching()) {
      throw new OrmException(
          "Cannot run "
              + call.describe()
              + " in a transaction of its own: an earlier filter has opened one, so the client would"
              + " be answered before the commit. Put Tacit's filter before that one.");
    }
    int status = call.attempt(new ResponseBuffer(maxResponseBytes));
    if (status >= 400) {
      throw new ErrorStatus();
    }
    return status;
  }

  /** Rolls the transaction back, although the handler's answer stands. */
  private static final class ErrorStatus extends Exception {
    private static final long serialVersionUID = 1;

    ErrorStatus() {
      super("The handler answered with a status of 400 or more", null, false, false);
    }
  }
}
