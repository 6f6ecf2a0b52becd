package dev.tacit.bench.tacit;

import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.bench.PostView;

class Post extends Entity implements PostView {
  @Id(generated = false)
  long id;

  String title;
  String body;
  int views;
  Author author;

  @Override
  public long getId() {
    return id;
  }

  @Override
  public String getTitle() {
    return title;
  }

  @Override
  public String getBody() {
    return body;
  }

  @Override
  public int getViews() {
    return views;
  }
}
