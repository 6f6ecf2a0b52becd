package dev.tacit.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.chinook.Store.*;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

class ChinookCopyTest {

  @OnBothDatabases
  void secondJvmFindsTheKnownTotalsByWalkingLazyRelations(TestDatabase db) throws SQLException {
    StoreCopier.copyTo(db.url());

    Stream<String> tables =
        Stream.of(
            "artist",
            "album",
            "genre",
            "media_type",
            "track",
            "playlist",
            "playlist___tracks_jt",
            "employee",
            "customer",
            "invoice",
            "invoice_line");
    assertThat(tables.mapToLong(db::count).sum()).isEqualTo(15_607);
    assertThat(ChildJvm.of(Totals.class, db.url()).run().assertSuccess().lines())
        .containsExactly(
            "invoices 2328.60",
            "lines 2328.60",
            "best seller Iron Maiden 138.60",
            "playlist entries 8715",
            "milliseconds 1378778040");
  }

  static final class Totals {
    public static void main(String[] args) {
      try (Orm orm = Store.at(args[0]).open()) {
        printSales(orm);
        int entries = 0;
        for (Playlist playlist : orm.find(Playlist.class).list()) {
          entries += playlist.tracks.size();
        }
        System.out.println("playlist entries " + entries);
        long milliseconds = 0;
        for (Artist artist : orm.find(Artist.class).list()) {
          for (Album album : artist.albums) {
            milliseconds += album.tracks.stream().mapToLong(track -> track.milliseconds).sum();
          }
        }
        System.out.println("milliseconds " + milliseconds);
      }
    }

    private static void printSales(Orm orm) {
      BigDecimal total = BigDecimal.ZERO;
      Map<String, BigDecimal> byArtist = new HashMap<>();
      for (Customer customer : orm.find(Customer.class).list()) {
        for (Invoice invoice : customer.invoices) {
          total = total.add(invoice.total);
          for (InvoiceLine line : invoice.lines) {
            BigDecimal amount = line.unitPrice.multiply(BigDecimal.valueOf(line.quantity));
            byArtist.merge(line.track.album.artist.name, amount, BigDecimal::add);
          }
        }
      }
      var best = Collections.max(byArtist.entrySet(), Map.Entry.comparingByValue());
      System.out.println("invoices " + total);
      System.out.println(
          "lines " + byArtist.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
      System.out.println("best seller " + best.getKey() + " " + best.getValue());
    }
  }
}
