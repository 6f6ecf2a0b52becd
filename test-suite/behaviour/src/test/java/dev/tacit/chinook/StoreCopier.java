package dev.tacit.chinook;

import dev.tacit.Orm;
import dev.tacit.chinook.Store.*;
import dev.tacit.testing.Chinook;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads Chinook with plain JDBC, and stores it by {@code new}, assignment and {@code add} alone.
 */
public final class StoreCopier {
  private final Connection source;
  private final Map<Integer, Artist> artists = new HashMap<>();
  private final Map<Integer, Album> albums = new HashMap<>();
  private final Map<Integer, Genre> genres = new HashMap<>();
  private final Map<Integer, MediaType> mediaTypes = new HashMap<>();
  private final Map<Integer, Track> tracks = new HashMap<>();
  private final Map<Integer, Playlist> playlists = new HashMap<>();
  private final Map<Integer, Employee> employees = new HashMap<>();
  private final Map<Integer, Customer> customers = new HashMap<>();
  private final Map<Integer, Invoice> invoices = new HashMap<>();

  private interface RowAction {
    void accept(int id, ResultSet row) throws SQLException;
  }

  private StoreCopier(Connection source) {
    this.source = source;
  }

  /** Fills an empty database and closes it again. Skips the test if there is no Chinook data. */
  @SuppressWarnings("try")
  public static void copyTo(String url) throws SQLException {
    try (Connection source = Chinook.connect();
        Orm orm = Store.at(url).open()) {
      StoreCopier copier = new StoreCopier(source);
      copier.copyCatalogue();
      copier.copyPlaylists();
      copier.copyPeople();
      copier.copySales();
    }
  }

  private void copyCatalogue() throws SQLException {
    each("Artist", (id, row) -> keep(artists, new Artist(id)).name = row.getString("Name"));
    each("Genre", (id, row) -> keep(genres, new Genre(id)).name = row.getString("Name"));
    each(
        "MediaType", (id, row) -> keep(mediaTypes, new MediaType(id)).name = row.getString("Name"));
    each(
        "Album",
        (id, row) -> {
          Album album = keep(albums, new Album(id));
          album.title = row.getString("Title");
          album.artist = artists.get(row.getInt("ArtistId"));
        });
    each(
        "Track",
        (id, row) -> {
          Track track = keep(tracks, new Track(id));
          track.name = row.getString("Name");
          track.album = albums.get(row.getInt("AlbumId"));
          track.mediaType = mediaTypes.get(row.getInt("MediaTypeId"));
          track.genre = genres.get(row.getInt("GenreId"));
          track.composer = row.getString("Composer");
          track.milliseconds = row.getInt("Milliseconds");
          track.bytes = (Integer) row.getObject("Bytes");
          track.unitPrice = money(row, "UnitPrice");
        });
  }

  private void copyPlaylists() throws SQLException {
    each("Playlist", (id, row) -> keep(playlists, new Playlist(id)).name = row.getString("Name"));
    each(
        "PlaylistTrack",
        (id, row) -> playlists.get(id).tracks.add(tracks.get(row.getInt("TrackId"))));
  }

  private void copyPeople() throws SQLException {
    each(
        "Employee",
        (id, row) -> {
          Employee employee = keep(employees, new Employee(id));
          fill(employee, row);
          employee.title = row.getString("Title");
          employee.birthDate = time(row, "BirthDate");
          employee.hireDate = time(row, "HireDate");
        });
    each(
        "Employee",
        (id, row) -> employees.get(id).reportsTo = employees.get(row.getInt("ReportsTo")));
    each(
        "Customer",
        (id, row) -> {
          Customer customer = keep(customers, new Customer(id));
          fill(customer, row);
          customer.company = row.getString("Company");
          customer.supportRep = employees.get(row.getInt("SupportRepId"));
        });
  }

  private void copySales() throws SQLException {
    each(
        "Invoice",
        (id, row) -> {
          Invoice invoice = keep(invoices, new Invoice(id));
          invoice.customer = customers.get(row.getInt("CustomerId"));
          invoice.date = time(row, "InvoiceDate");
          invoice.billingAddress = address(row, "Billing");
          invoice.total = money(row, "Total");
        });
    each(
        "InvoiceLine",
        (id, row) -> {
          InvoiceLine line = new InvoiceLine(id);
          line.track = tracks.get(row.getInt("TrackId"));
          line.unitPrice = money(row, "UnitPrice");
          line.quantity = row.getInt("Quantity");
          invoices.get(row.getInt("InvoiceId")).lines.add(line);
        });
  }

  private void each(String table, RowAction action) throws SQLException {
    try (Statement statement = source.createStatement();
        ResultSet row = statement.executeQuery("select * from " + table + " order by rowid")) {
      while (row.next()) {
        action.accept(row.getInt(1), row);
      }
    }
  }

  private static <T extends Numbered> T keep(Map<Integer, T> byId, T object) {
    byId.put(object.id, object);
    return object;
  }

  private static void fill(Person person, ResultSet row) throws SQLException {
    person.firstName = row.getString("FirstName");
    person.lastName = row.getString("LastName");
    person.address = address(row, "");
    person.phone = row.getString("Phone");
    person.fax = row.getString("Fax");
    person.email = row.getString("Email");
  }

  private static Address address(ResultSet row, String prefix) throws SQLException {
    return new Address(
        row.getString(prefix + "Address"),
        row.getString(prefix + "City"),
        row.getString(prefix + "State"),
        row.getString(prefix + "Country"),
        row.getString(prefix + "PostalCode"));
  }

  private static BigDecimal money(ResultSet row, String column) throws SQLException {
    return new BigDecimal(row.getString(column));
  }

  private static LocalDateTime time(ResultSet row, String column) throws SQLException {
    return LocalDateTime.parse(row.getString(column).replace(' ', 'T'));
  }
}
