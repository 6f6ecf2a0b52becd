package dev.tacit.bench.runner;

import dev.tacit.bench.Tables;
import dev.tacit.bench.Workload;

/** A column of the comparison: a contender, and the module whose class path it runs on. */
enum Entrant {
  JDBC("JDBC", "harness", "JdbcContender"),
  HIBERNATE("Hibernate", "hibernate", "hibernate.HibernateContender"),
  EBEAN("Ebean", "ebean", "ebean.EbeanContender"),
  TACIT("Tacit", "tacit", "tacit.TacitContender"),
  TACIT_BEHIND("Tacit, write-behind", "tacit", "tacit.WriteBehindContender");

  final String label;
  final String module;
  final String className;

  Entrant(String label, String module, String className) {
    this.label = label;
    this.module = module;
    this.className = "dev.tacit.bench." + className;
  }

  Tables tables() {
    return module.equals("tacit") ? Tables.TACIT : Tables.SHARED;
  }

  boolean runs(Workload workload) {
    return this != TACIT_BEHIND || workload == Workload.INSERT || workload == Workload.UPDATE_MANY;
  }
}
