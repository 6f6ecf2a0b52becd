package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.chinook.Question;
import dev.tacit.chinook.Store;
import dev.tacit.chinook.Store.Artist;
import dev.tacit.chinook.Store.Customer;
import dev.tacit.chinook.Store.Employee;
import dev.tacit.chinook.Store.Invoice;
import dev.tacit.chinook.Store.Numbered;
import dev.tacit.chinook.Store.Playlist;
import dev.tacit.chinook.Store.Track;
import dev.tacit.chinook.StoreCopier;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;

class ChinookLambdasTest {
  @OnBothDatabases
  void lambdasAnswerAsHandWrittenSqlDoes(TestDatabase db) throws SQLException {
    StoreCopier.copyTo(db.url());
    Orm orm = db.closeAfterTest(Store.at(db.url()).open());

    for (Question question : Question.values()) {
      Query<? extends Numbered> query = ask(orm, question);
      List<Integer> answer = question.answer();

      assertThat(answer).as("%s", question).isNotEmpty();
      assertThat(query.list()).as("%s", question).extracting(row -> row.id).isEqualTo(answer);
      assertThat(query.stream().map(row -> row.id)).as("%s", question).isEqualTo(answer);
      assertThat(query.count()).as("%s", question).isEqualTo(answer.size());
    }
  }

  private static Query<? extends Numbered> ask(Orm orm, Question question) {
    return switch (question) {
      case LONG_TRACKS_BY_IRON_MAIDEN ->
          orm.find(Track.class)
              .where(t -> t.album.artist.name.equals("Iron Maiden") && t.milliseconds > 480_000)
              .orderByDescending(t -> t.milliseconds);
      case CUSTOMERS_WHO_BOUGHT_JAZZ ->
          orm.find(Customer.class)
              .where(c -> c.invoices.stream().anyMatch(i -> hasGenre(i, "Jazz")));
      case EMPLOYEES_TWO_LEVELS_BELOW_ADAMS ->
          orm.find(Employee.class)
              .where(e -> e.reportsTo.reportsTo.lastName.equals("Adams"))
              .orderBy(e -> e.lastName);
      case EMPLOYEES_HIRED_BEFORE_THEIR_BOSS ->
          orm.find(Employee.class).where(e -> e.hireDate.isBefore(e.reportsTo.hireDate));
      case PLAYLISTS_WITH_A_LONG_BLUES_TRACK ->
          orm.find(Playlist.class)
              .where(
                  p ->
                      p.tracks.stream()
                          .anyMatch(
                              t -> t.genre.name.equals("Blues") && t.milliseconds >= 500_000));
      case ARTISTS_ON_THE_GRUNGE_PLAYLIST ->
          orm.find(Artist.class)
              .where(
                  a ->
                      a.albums.stream()
                          .anyMatch(
                              album -> album.tracks.stream().anyMatch(t -> isOn(t, "Grunge"))))
              .orderBy(a -> a.name);
      case ARTISTS_WITHOUT_ALBUMS -> orm.find(Artist.class).where(a -> a.albums.isEmpty());
      case UNSOLD_TRACKS_NOT_BY_U2_THAT_START_WITH_THE ->
          orm.find(Track.class)
              .where(
                  t -> !"U2".equals(t.composer) && t.name.startsWith("The ") && t.sales.isEmpty());
      case THIRD_PAGE_OF_TRACKS_BY_ARTIST_AND_NAME ->
          orm.find(Track.class)
              .orderByDescending(t -> t.album.artist.name)
              .orderBy(t -> t.name)
              .offset(50)
              .limit(25);
      case LARGEST_GERMAN_OR_FRENCH_INVOICES_SINCE_2023 ->
          orm.find(Invoice.class)
              .where(i -> Set.of("Germany", "France").contains(i.billingAddress.country()))
              .where(i -> i.date.getYear() >= 2023 && i.total.compareTo(BigDecimal.valueOf(5)) > 0)
              .orderByDescending(i -> i.total)
              .limit(10);
    };
  }

  private static boolean hasGenre(Invoice invoice, String genre) {
    return invoice.lines.stream().anyMatch(line -> line.track.genre.name.equals(genre));
  }

  private static boolean isOn(Track track, String playlist) {
    return track.playlists.stream().anyMatch(p -> p.name.equals(playlist));
  }
}
