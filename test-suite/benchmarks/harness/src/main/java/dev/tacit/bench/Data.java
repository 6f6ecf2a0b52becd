package dev.tacit.bench;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The rows that every contender works on. Ids start at 1. */
final class Data {
  static final int POSTS_EACH = 10;

  private Data() {}

  static AuthorRow author(long id) {
    return new AuthorRow(
        id,
        "Author " + id,
        "author" + id + "@example.com",
        (int) (18 + id % 60),
        (double) (id % 1000) / 7,
        id % 3 != 0,
        Instant.ofEpochMilli(1_700_000_000_000L + id * 1001),
        1);
  }

  static List<AuthorRow> authors(int count) {
    List<AuthorRow> rows = new ArrayList<>();
    for (long id = 1; id <= count; id++) {
      rows.add(author(id));
    }
    return rows;
  }

  /** The views differ within an author, so ordering by them has one answer. */
  static List<PostRow> posts(long authorId) {
    List<PostRow> rows = new ArrayList<>();
    for (int i = 1; i <= POSTS_EACH; i++) {
      long id = (authorId - 1) * POSTS_EACH + i;
      String body = ("Body of post " + id + ". ").repeat(7).substring(0, 100);
      rows.add(new PostRow(id, "Post " + id, body, (int) (id * 37 % 101), authorId, 1));
    }
    return rows;
  }

  /** Returns the i-th of a scattered sequence of ids from 1 to {@code max}. */
  static long scattered(int i, int max) {
    return i * 7919L % max + 1;
  }
}
