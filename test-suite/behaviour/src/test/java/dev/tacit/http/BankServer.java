package dev.tacit.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.ConflictException;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.testing.Await;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** A server that moves one coin for each POST /fate/request/payer/payee. */
final class BankServer {
  static class Wallet extends Entity {
    @Id final String name;
    int coins;
    int payments;

    Wallet(String name) {
      this.name = name;
    }
  }

  /** Nothing in it is unique, so that a request which was stored twice would show. */
  static class Payment extends Entity {
    final int request;
    final Wallet payer;
    final Wallet payee;

    Payment(int request, Wallet payer, Wallet payee) {
      this.request = request;
      this.payer = payer;
      this.payee = payee;
    }
  }

  enum Fate {
    ACCEPT,
    REJECT,
    DAWDLE,
    HANG
  }

  private final Orm orm;

  private BankServer(Orm orm) {
    this.orm = orm;
  }

  public static void main(String[] arguments) throws IOException {
    Orm orm = Orm.open(arguments[0], Payment.class);
    HttpServer server = HttpServer.create(new InetSocketAddress(Client.LOOPBACK, 0), 10_000);
    Routes dawdlers = Routes.path("/DAWDLE/*");
    Routes hanging = Routes.path("/HANG/*");
    server
        .createContext("/", new BankServer(orm)::pay)
        .getFilters()
        .addAll(
            List.of(
                new HttpServerTransactions(orm, dawdlers).timeout(Duration.ofMillis(50)),
                new HttpServerTransactions(orm, hanging).timeout(Duration.ofHours(1)),
                new HttpServerTransactions(orm, Routes.all().except(dawdlers.or(hanging)))));
    server.setExecutor(Executors.newFixedThreadPool(32));
    server.start();
    System.out.println("port " + server.getAddress().getPort());
  }

  private void pay(HttpExchange exchange) throws IOException {
    String[] path = exchange.getRequestURI().getPath().split("/", -1);
    Fate fate = Fate.valueOf(path[1]);
    Wallet payer = orm.get(Wallet.class, path[3]).orElseThrow();
    Wallet payee = orm.get(Wallet.class, path[4]).orElseThrow();
    new Payment(Integer.parseInt(path[2]), payer, payee);
    if (fate == Fate.HANG) {
      orm.flush();
      System.out.println("hanging");
      new Semaphore(0).acquireUninterruptibly();
    }
    payer.coins--;
    payer.payments++;
    payee.coins++;
    if (fate == Fate.REJECT) {
      orm.flush();
    } else if (fate == Fate.DAWDLE) {
      Await.until(this::hasTimedOut);
    }
    exchange.sendResponseHeaders(fate == Fate.REJECT ? 409 : 204, -1);
  }

  private boolean hasTimedOut() {
    try {
      orm.flush();
      return false;
    } catch (ConflictException e) {
      throw e;
    } catch (OrmException e) {
      return true;
    }
  }
}
