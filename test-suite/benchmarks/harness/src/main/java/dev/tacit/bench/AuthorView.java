package dev.tacit.bench;

import java.time.Instant;
import java.util.List;

/** What the harness reads from an author. Not the version: libraries start it at 0 or at 1. */
public interface AuthorView {
  long getId();

  String getName();

  String getEmail();

  int getAge();

  double getScore();

  boolean isActive();

  Instant getCreatedAt();

  static long checksum(AuthorView author) {
    long hash = author.getId();
    hash = hash * 31 + author.getName().hashCode();
    hash = hash * 31 + author.getEmail().hashCode();
    hash = hash * 31 + author.getAge();
    hash = hash * 31 + Double.doubleToLongBits(author.getScore());
    hash = hash * 31 + (author.isActive() ? 1 : 0);
    return Checks.mix(hash * 31 + author.getCreatedAt().toEpochMilli());
  }

  static long checksum(List<? extends AuthorView> authors) {
    long sum = 0;
    for (AuthorView author : authors) {
      sum += checksum(author);
    }
    return sum;
  }

  static long checksumWithPosts(AuthorView author, List<? extends PostView> posts) {
    long sum = checksum(author);
    for (PostView post : posts) {
      sum += PostView.checksum(post);
    }
    return Checks.mix(sum);
  }
}
