package dev.tacit.agent;

import org.jspecify.annotations.Nullable;

/** The calls of the JDK through which reflection would bypass the agent, or trip over it. */
enum ReflectionSite {
  FIELD_GET,
  FIELD_SET,
  /** Returns a method handle that reads or writes a field. */
  FIELD_HANDLE,
  /** Gives raw access, which cannot be hooked, to the {@code Field} in its first argument. */
  RAW_BY_FIELD,
  /** Gives raw access to a field of the class in its first argument, named by a string. */
  RAW_BY_NAME,
  /** Lists a class's fields or constructors, which would include those that Tacit needs. */
  MEMBERS;

  private static final String FIELD = "java/lang/reflect/Field";
  private static final String CLASS = "java/lang/Class";
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";
  private static final String UNSAFE = "sun/misc/Unsafe";
  private static final String INT_UPDATER = "java/util/concurrent/atomic/AtomicIntegerFieldUpdater";
  private static final String LONG_UPDATER = "java/util/concurrent/atomic/AtomicLongFieldUpdater";
  private static final String REFERENCE_UPDATER =
      "java/util/concurrent/atomic/AtomicReferenceFieldUpdater";

  private static final long OWNER_LENGTHS =
      (1L << FIELD.length())
          | (1L << CLASS.length())
          | (1L << LOOKUP.length())
          | (1L << UNSAFE.length())
          | (1L << INT_UPDATER.length())
          | (1L << LONG_UPDATER.length())
          | (1L << REFERENCE_UPDATER.length());

  /** Rules out most method references before their owner's name is decoded. */
  static boolean mayBeOwner(int nameLength) {
    return nameLength < Long.SIZE && (OWNER_LENGTHS & (1L << nameLength)) != 0;
  }

  static @Nullable ReflectionSite of(String caller, String owner, String method) {
    return switch (owner) {
      case FIELD ->
          switch (method) {
            case "get" -> FIELD_GET;
            case "set",
                "setBoolean",
                "setByte",
                "setChar",
                "setShort",
                "setInt",
                "setLong",
                "setFloat",
                "setDouble" ->
                FIELD_SET;
            default -> null;
          };
      case LOOKUP ->
          switch (method) {
            case "findGetter", "findSetter", "unreflectGetter", "unreflectSetter" -> FIELD_HANDLE;
            case "unreflectVarHandle" -> RAW_BY_FIELD;
            case "findVarHandle" -> RAW_BY_NAME;
            default -> null;
          };
      case CLASS ->
          switch (method) {
            case "getDeclaredConstructors" -> MEMBERS;
            // An inline spy copies fields past the hooks, and finds its original through ours.
            case "getDeclaredFields" -> caller.startsWith("net/bytebuddy/") ? null : MEMBERS;
            default -> null;
          };
      case UNSAFE -> method.equals("objectFieldOffset") ? RAW_BY_FIELD : null;
      // Reactor and Netty make hundreds of updaters, all for fields of their own.
      case INT_UPDATER, LONG_UPDATER, REFERENCE_UPDATER ->
          method.equals("newUpdater") && !Scope.isLibrary(caller) ? RAW_BY_NAME : null;
      default -> null;
    };
  }
}
