package io.github.junitpry.agent.vary;

/** A place in the JDK at which an experiment sees a value. It can replace a result, and only sees an argument. */
public enum Point {
    MEMBERS(Where.RESULT, "java/lang/Class", "get(Declared)?(Fields|Methods)\\(\\).*"),
    FOLDER(Where.RESULT, "java/io/File", "list(Files)?\\(.*"),
    FOLDER_STREAM(Where.RESULT, "java/nio/file/Files", "newDirectoryStream\\(.*"),
    LOCALE(Where.RESULT, "java/util/Locale", "getDefault\\(.*"),
    ZONE(Where.RESULT, "java/util/TimeZone", "getDefaultRef\\(.*"),
    /** It has no value. */
    UNSEEDED(Where.RESULT, "java/util/Random", "<init>\\(\\)V"),
    SEEDED(Where.RESULT, "java/util/Random", "setSeed\\(.*"),
    /** The state of a generator, from whose high bits it takes the next number. */
    RANDOM_BITS(Where.STATE, "java/util/Random", "next\\(I\\)I"),
    THREAD_LOCAL_SEED(Where.RESULT, "java/util/concurrent/ThreadLocalRandom", "nextSeed\\(\\)J"),
    READS_PROPERTY(Where.ARGUMENT, "java/lang/System", "getProperty\\(.*"),
    WRITES_PROPERTY(Where.ARGUMENT, "java/lang/System", "(set|clear)Property\\(.*"),
    SETS_LOCALE(Where.ARGUMENT, "java/util/Locale", "setDefault\\(Ljava/util/Locale;\\)V"),
    SETS_ZONE(Where.ARGUMENT, "java/util/TimeZone", "setDefault\\(.*"),
    WRITES_STREAM(Where.ARGUMENT, "java/io/FileOutputStream", "open\\(Ljava/lang/String;Z\\)V"),
    MAKES_FILE(Where.ARGUMENT, "java/io/File", "(createNewFile|mkdir)\\(\\)Z"),
    WRITES_PATH(Where.ARGUMENT, "java/nio/file/Files", "(newOutputStream|createFile|createDirectory)\\(.*");

    /** Which value it sees. A method with no argument shows its receiver. */
    enum Where {
        RESULT,
        ARGUMENT,
        /** The {@code long} that is shifted to give the result. */
        STATE
    }

    final Where where;
    final String owner;
    /** A regular expression, of a name and a descriptor. */
    final String methods;

    Point(Where where, String owner, String methods) {
        this.where = where;
        this.owner = owner;
        this.methods = methods;
    }
}
