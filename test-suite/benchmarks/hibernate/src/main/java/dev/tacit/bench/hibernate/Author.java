package dev.tacit.bench.hibernate;

import dev.tacit.bench.AuthorView;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.List;

@Entity
public class Author implements AuthorView {
  @Id private long id;
  private String name;
  private String email;
  private int age;
  private double score;
  private boolean active;

  @Column(name = "created_at")
  private Instant createdAt;

  @Version private int version;

  @OneToMany(mappedBy = "author")
  private List<Post> posts;

  protected Author() {}

  Author(AuthorView row) {
    id = row.getId();
    name = row.getName();
    email = row.getEmail();
    age = row.getAge();
    score = row.getScore();
    active = row.isActive();
    createdAt = row.getCreatedAt();
  }

  @Override
  public long getId() {
    return id;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public String getEmail() {
    return email;
  }

  @Override
  public int getAge() {
    return age;
  }

  @Override
  public double getScore() {
    return score;
  }

  @Override
  public boolean isActive() {
    return active;
  }

  @Override
  public Instant getCreatedAt() {
    return createdAt;
  }

  public List<Post> getPosts() {
    return posts;
  }

  public void raiseScore() {
    score++;
  }
}
