package dev.tacit.bench.ebean;

import dev.tacit.bench.PostView;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;

@Entity
public class Post implements PostView {
  @Id private long id;
  private String title;
  private String body;
  private int views;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  private Author author;

  @Version private int version;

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
