package dev.tacit.sequences;

/** One operation. The numbers choose its objects and values among those that there are. */
record Step(Kind kind, int a, int b, int c) {
  enum Kind {
    CREATE(10),
    CREATE_MANY(1),
    ASSIGN(6),
    ASSIGN_ALL(1),
    SWAP_NAMES(2),
    POINT(5),
    LIST_ADD(6),
    LIST_EDIT(8),
    LIST_REPLACE(2),
    SET_EDIT(5),
    JSON_EDIT(5),
    INVERSE_EDIT(5),
    PART(4),
    DELETE(3),
    DELETE_WHERE(1),
    FLUSH(4),
    QUERY(6),
    READ(6),
    REFRESH(1),
    BEGIN(7),
    COMMIT(4),
    ROLL_BACK(4),
    REOPEN(1);

    final int weight;

    Kind(int weight) {
      this.weight = weight;
    }
  }
}
