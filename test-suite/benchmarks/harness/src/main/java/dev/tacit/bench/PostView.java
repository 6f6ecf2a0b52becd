package dev.tacit.bench;

import java.util.List;

/** What the harness reads from a post. */
public interface PostView {
  long getId();

  String getTitle();

  String getBody();

  int getViews();

  static long checksum(PostView post) {
    long hash = post.getId();
    hash = hash * 31 + post.getTitle().hashCode();
    hash = hash * 31 + post.getBody().hashCode();
    return Checks.mix(hash * 31 + post.getViews());
  }

  static long orderedChecksum(List<? extends PostView> posts) {
    long hash = 0;
    for (PostView post : posts) {
      hash = hash * 31 + checksum(post);
    }
    return hash;
  }
}
