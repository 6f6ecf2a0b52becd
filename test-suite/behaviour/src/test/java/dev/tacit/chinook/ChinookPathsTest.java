package dev.tacit.chinook;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.chinook.Store.*;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;

class ChinookPathsTest {

  @OnBothDatabases
  void pathsAnswerAsHandWrittenSqlDoes(TestDatabase db) throws SQLException {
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
              .where("album.artist.name", "Iron Maiden")
              .where("milliseconds", gt(480_000))
              .orderByDescending("milliseconds");
      case CUSTOMERS_WHO_BOUGHT_JAZZ ->
          orm.find(Customer.class).where("invoices.lines.track.genre.name", "Jazz");
      case EMPLOYEES_TWO_LEVELS_BELOW_ADAMS ->
          orm.find(Employee.class)
              .where("reportsTo.reportsTo.lastName", "Adams")
              .orderBy("lastName");
      case EMPLOYEES_HIRED_BEFORE_THEIR_BOSS ->
          orm.find(Employee.class).where(sql("{hireDate} < {reportsTo.hireDate}"));
      case PLAYLISTS_WITH_A_LONG_BLUES_TRACK ->
          orm.find(Playlist.class)
              .where("tracks", and(is("genre.name", "Blues"), is("milliseconds", ge(500_000))));
      case ARTISTS_ON_THE_GRUNGE_PLAYLIST ->
          orm.find(Artist.class).where("albums.tracks.playlists.name", "Grunge").orderBy("name");
      case ARTISTS_WITHOUT_ALBUMS -> orm.find(Artist.class).where("albums", null);
      case UNSOLD_TRACKS_NOT_BY_U2_THAT_START_WITH_THE ->
          orm.find(Track.class)
              .where("composer", not("U2"))
              .where("name", like("The %"))
              .where("sales", null);
      case THIRD_PAGE_OF_TRACKS_BY_ARTIST_AND_NAME ->
          orm.find(Track.class)
              .orderByDescending("album.artist.name")
              .orderBy("name")
              .offset(50)
              .limit(25);
      case LARGEST_GERMAN_OR_FRENCH_INVOICES_SINCE_2023 ->
          orm.find(Invoice.class)
              .where("billingAddress.country", in("Germany", "France"))
              .where("date", ge(LocalDateTime.of(2023, 1, 1, 0, 0)))
              .where("total", gt(5))
              .orderByDescending("total")
              .limit(10);
    };
  }
}
