/** Tacit, an ORM with no save call. */
module dev.tacit {
  requires transitive java.sql;
  requires transitive org.jspecify;
  requires com.google.gson;
  requires com.zaxxer.hikari;
  requires org.objectweb.asm;
  requires org.objectweb.asm.tree;
  requires org.postgresql.jdbc;
  requires org.xerial.sqlitejdbc;
  requires static jakarta.servlet;
  requires static jakarta.validation;
  requires static java.management;
  requires static jdk.httpserver;

  exports dev.tacit;
  exports dev.tacit.http;
}
