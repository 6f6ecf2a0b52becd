package dev.tacit.chinook;

import dev.tacit.testing.Chinook;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Questions about the store, each with hand-written SQL that answers it on the original data. */
public enum Question {
  LONG_TRACKS_BY_IRON_MAIDEN(
      """
      select TrackId from Track join Album using (AlbumId) join Artist a using (ArtistId)
      where a.Name = 'Iron Maiden' and Milliseconds > 480000 order by Milliseconds desc, TrackId
      """),
  CUSTOMERS_WHO_BOUGHT_JAZZ(
      """
      select distinct CustomerId from Invoice join InvoiceLine using (InvoiceId)
      join Track using (TrackId) join Genre g using (GenreId) where g.Name = 'Jazz' order by 1
      """),
  EMPLOYEES_TWO_LEVELS_BELOW_ADAMS(
      """
      select e.EmployeeId from Employee e join Employee boss on boss.EmployeeId = e.ReportsTo
      join Employee top on top.EmployeeId = boss.ReportsTo
      where top.LastName = 'Adams' order by e.LastName
      """),
  EMPLOYEES_HIRED_BEFORE_THEIR_BOSS(
      """
      select e.EmployeeId from Employee e join Employee boss on boss.EmployeeId = e.ReportsTo
      where e.HireDate < boss.HireDate order by 1
      """),
  PLAYLISTS_WITH_A_LONG_BLUES_TRACK(
      """
      select distinct PlaylistId from PlaylistTrack join Track using (TrackId)
      join Genre g using (GenreId) where g.Name = 'Blues' and Milliseconds >= 500000 order by 1
      """),
  ARTISTS_ON_THE_GRUNGE_PLAYLIST(
      """
      select distinct ArtistId from Artist a join Album using (ArtistId) join Track using (AlbumId)
      join PlaylistTrack using (TrackId) join Playlist p using (PlaylistId)
      where p.Name = 'Grunge' order by a.Name
      """),
  ARTISTS_WITHOUT_ALBUMS(
      "select ArtistId from Artist where ArtistId not in (select ArtistId from Album) order by 1"),
  UNSOLD_TRACKS_NOT_BY_U2_THAT_START_WITH_THE(
      """
      select TrackId from Track where Composer is not 'U2' and substr(Name, 1, 4) = 'The '
      and TrackId not in (select TrackId from InvoiceLine) order by 1
      """),
  THIRD_PAGE_OF_TRACKS_BY_ARTIST_AND_NAME(
      """
      select TrackId from Track t join Album using (AlbumId) join Artist a using (ArtistId)
      order by a.Name desc, t.Name, TrackId limit 25 offset 50
      """),
  LARGEST_GERMAN_OR_FRENCH_INVOICES_SINCE_2023(
      """
      select InvoiceId from Invoice
      where BillingCountry in ('Germany', 'France') and InvoiceDate >= '2023-01-01' and Total > 5
      order by Total desc, InvoiceId limit 10
      """);

  private final String sql;

  Question(String sql) {
    this.sql = sql;
  }

  /** Returns the ids of the answer, in order. */
  public List<Integer> answer() throws SQLException {
    List<Integer> ids = new ArrayList<>();
    try (Connection original = Chinook.connect();
        Statement statement = original.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      while (row.next()) {
        ids.add(row.getInt(1));
      }
    }
    return ids;
  }
}
