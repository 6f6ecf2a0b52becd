package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Where;
import dev.tacit.mapping.ChinookInPlace.Album;
import dev.tacit.mapping.ChinookInPlace.Artist;
import dev.tacit.mapping.ChinookInPlace.Customer;
import dev.tacit.mapping.ChinookInPlace.Employee;
import dev.tacit.mapping.ChinookInPlace.Genre;
import dev.tacit.mapping.ChinookInPlace.Invoice;
import dev.tacit.mapping.ChinookInPlace.InvoiceLine;
import dev.tacit.mapping.ChinookInPlace.MediaType;
import dev.tacit.mapping.ChinookInPlace.Playlist;
import dev.tacit.mapping.ChinookInPlace.Track;
import dev.tacit.testing.Chinook;
import dev.tacit.testing.OnBothDatabases;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

class ChinookInPlaceTest extends MappingFixture {
  private static final List<String> TABLES =
      List.of(
          "album",
          "artist",
          "customer",
          "employee",
          "genre",
          "invoice",
          "invoice_line",
          "media_type",
          "playlist",
          "playlist_track",
          "track");

  private List<List<Object>> definitions;

  @BeforeEach
  void loadChinook() throws IOException {
    if (db.isSqlite()) {
      Files.write(db.file(), Files.readAllBytes(Chinook.sqliteFile()));
    } else {
      String script = Files.readString(Chinook.directory().resolve("Chinook_PostgreSql.sql"));
      String psqlConnect = "\\c chinook;";
      db.execute(script.substring(script.indexOf(psqlConnect) + psqlConnect.length()));
    }
    definitions = definitions();
    open(Invoice.class);
  }

  private List<List<Object>> definitions() {
    return db.rows(
        db.isSqlite()
            ? "select name, sql from sqlite_master where tbl_name not like 'tacit%' order by 1"
            : """
              select c.relname || '.' || attname,
                     concat_ws(' ', format_type(atttypid, atttypmod), attnotnull, atthasdef, attidentity)
                from pg_attribute join pg_class c on c.oid = attrelid
               where relnamespace = 'public'::regnamespace and attnum > 0 and relname not like 'tacit%'
              union all
              select conname, pg_get_constraintdef(oid) from pg_constraint
               where connamespace = 'public'::regnamespace and conname not like 'tacit%'
               order by 1, 2
              """);
  }

  /**
   * Spells SQL written for PostgreSQL's names so that SQLite, which ignores case, finds its own.
   */
  private String spelled(String snakeCase) {
    return db.isSqlite() ? snakeCase.replace("_", "") : snakeCase;
  }

  private List<Long> rowCounts() {
    return TABLES.stream().map(table -> db.count(spelled(table))).toList();
  }

  private <E extends Entity> E get(Class<E> type, int id) {
    return orm.get(type, id).orElseThrow();
  }

  @OnBothDatabases
  void givesTheKnownTotals() {
    BigDecimal total = BigDecimal.ZERO;
    Map<String, BigDecimal> sales = new HashMap<>();
    for (Invoice invoice : orm.find(Invoice.class).list()) {
      total = total.add(invoice.total);
      for (InvoiceLine line : invoice.lines) {
        BigDecimal amount = line.unitPrice.multiply(BigDecimal.valueOf(line.quantity));
        sales.merge(line.track.album.artist.name, amount, BigDecimal::add);
      }
    }
    int entries = orm.find(Playlist.class).list().stream().mapToInt(p -> p.tracks.size()).sum();
    long rows =
        Stream.of(
                Album.class,
                Artist.class,
                Customer.class,
                Employee.class,
                Genre.class,
                Invoice.class,
                InvoiceLine.class,
                MediaType.class,
                Playlist.class,
                Track.class)
            .mapToLong(type -> orm.find(type).list().size())
            .sum();

    assertThat(total).isEqualTo(new BigDecimal("2328.60"));
    assertThat(Collections.max(sales.entrySet(), Map.Entry.comparingByValue()))
        .isEqualTo(Map.entry("Iron Maiden", new BigDecimal("138.60")));
    assertThat(entries).isEqualTo(8_715);
    assertThat(rows + entries).isEqualTo(15_607);
    assertThat(orm.find(Track.class).list().stream().mapToLong(t -> t.milliseconds).sum())
        .isEqualTo(1_378_778_040L);
    assertThat(get(Employee.class, 3).reportsTo.reportsTo.lastName).isEqualTo("Adams");
    assertThat(orm.find(Invoice.class).where("total", Where.gt(BigDecimal.TEN)).count())
        .isEqualTo(db.number("select count(*) from invoice where total > 10"));
    assertThat(one(Invoice.class, "invoiceDate", LocalDateTime.of(2021, 1, 1, 0, 0)).id)
        .isEqualTo(1);
    assertThat(orm.find(Playlist.class).where("tracks.album.artist.name", "AC/DC").count())
        .isEqualTo(3);
    assertThat(sql.writes()).noneMatch(statement -> !statement.contains("tacit_"));
  }

  @OnBothDatabases
  void takesInsertsUpdatesAndDeletesInEveryTableAndKeepsTheDefinitions() {
    List<Long> before = rowCounts();
    Track track = new Track(9000, "Overture", new MediaType(9000, "Wax"));
    track.album = new Album(9000, "Debut", new Artist(9000, "Nobody"));
    track.genre = new Genre(9000, "Silence");
    Playlist playlist = new Playlist(9000, "Quiet");
    playlist.tracks.add(track);
    Invoice invoice = new Invoice(9000);
    invoice.lines.add(new InvoiceLine(9000, track));
    invoice.customer = new Customer(9000);
    invoice.customer.supportRep = new Employee(9000);
    invoice.customer.supportRep.reportsTo = get(Employee.class, 1);
    invoice.invoiceDate = LocalDateTime.of(2026, 1, 2, 3, 4, 5);
    invoice.total = new BigDecimal("0.99");
    restart();

    assertThat(rowCounts()).isEqualTo(before.stream().map(count -> count + 1).toList());
    assertThat(
            db.text(
                spelled("select cast(invoice_date as text) from invoice where invoice_id = 9000")))
        .isEqualTo("2026-01-02 03:04:05");

    orm.transaction(
        () -> {
          get(Invoice.class, 9000).total = new BigDecimal("12.30");
          get(InvoiceLine.class, 9000).quantity = 2;
          get(Customer.class, 9000).city = "London";
          get(Employee.class, 9000).hireDate = LocalDateTime.of(2026, 1, 1, 0, 0);
          get(Album.class, 9000).title = "Changed";
          get(Artist.class, 9000).name = "Changed";
          for (var type : List.of(Genre.class, MediaType.class, Playlist.class, Track.class)) {
            get(type, 9000).name = "Changed";
          }
          get(Track.class, 1).playlists.add(get(Playlist.class, 9000));
        });
    for (String table : List.of("artist", "genre", "media_type", "playlist", "track")) {
      assertThat(
              db.numbers(
                  spelled("select %s_id from %s where name = 'Changed'".formatted(table, table))))
          .containsExactly(9000L);
    }
    assertThat(
            db.rows(
                spelled(
                    """
                    select quantity, c.city, a.title from invoice i
                      join invoice_line l using (invoice_id) join customer c using (customer_id)
                      join employee e on e.employee_id = c.support_rep_id
                      join track using (track_id) join album a using (album_id)
                     where i.total = 12.3 and e.hire_date = '2026-01-01 00:00:00'
                    """)))
        .containsExactly(List.of(2L, "London", "Changed"));
    restart();

    assertThatThrownBy(() -> get(Track.class, 9000).delete())
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("InvoiceLine");
    for (var type :
        List.of(
            Employee.class,
            Genre.class,
            Artist.class,
            Invoice.class,
            Customer.class,
            Track.class,
            MediaType.class,
            Playlist.class)) {
      get(type, 9000).delete();
    }
    restart();

    assertThat(rowCounts()).isEqualTo(before);
    assertThat(definitions()).isEqualTo(definitions);
  }
}
