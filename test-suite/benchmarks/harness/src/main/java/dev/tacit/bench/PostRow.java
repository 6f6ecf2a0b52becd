package dev.tacit.bench;

/** A post as a plain object. */
record PostRow(long id, String title, String body, int views, long authorId, int version)
    implements PostView {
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
