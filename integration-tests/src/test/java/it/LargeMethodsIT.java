package it;

import static java.util.stream.Collectors.joining;

import it.support.Project;
import it.support.Scenario;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Methods that come near the JVM's limit of size, with a recording. */
class LargeMethodsIT {
    @TempDir
    Path scratch;

    private static String rows(int count, String row) {
        return IntStream.range(0, count).mapToObj(i -> row.replace("#", "" + i)).collect(joining("\n"));
    }

    @Test
    void aTestWithManyLocalsIsRecordedAndStopsWithThem() throws Exception {
        new Scenario("""
                result: 0 passed, 1 failed
                --- FixtureTest.java
                class FixtureTest {
                    int count;

                    @PryOnFailure @Test
                    void builds() {
                        long wide = 5;
                ROWS
                        count = 41; //@count
                        Pry.here();
                        int more = count + 1; //@more
                        assertEquals(0, more); //@check
                    }
                }
                --- session
                > v199.get(1) + wide
                => 204
                > changes count
                ~ FixtureTest.java:{count} .*count = 41
                ! Note
                > continue
                @check
                > more + v7.get(1)
                => 49
                > why
                ~ FixtureTest.java:{more}
                > back
                @more
                > present
                > continue
                """.replace("ROWS", rows(200, "var v# = new ArrayList<>(List.of(1, #));")))
                .verify(new Project(scratch));
    }

    @Test
    void aMethodThatIsTooLargeIsNamedInEachAnswerThatItTouches() throws Exception {
        new Scenario("""
                result: 0 passed, 1 failed
                --- Table.java
                class Table {
                    final int[] cells = new int[4000];

                    void fill(int seed) {
                ALL
                    }

                    void fillSome(int seed) {
                SOME
                    }
                }
                --- TableTest.java
                class TableTest {
                    @PryOnFailure @Test
                    void fills() {
                        Table table = new Table();
                        table.fill(100); //@all
                        table.fillSome(200); //@some
                        int cell = table.cells[7]; //@read
                        assertEquals(0, cell);
                    }
                }
                --- session
                > back
                @read
                ! too large
                > back
                @some
                ~ ^Note: Table#fillSome is too large to record: its lines are left out.$
                > table.cells[7]
                => 107
                ! Note
                > back
                ~ ^Note: Table#fill is too large to record: its lines are left out, and what it wrote is as it is now.$
                > table.cells[7]
                ~ ^Note: Table#fill is too large
                > ls
                ~ ^Note: Table#fill is too large
                > present
                > why
                ~ Table#fillSome is too large
                > changes table.cells[7]
                ~ Table#fill is too large
                > story
                ~ Table#fill is too large
                > continue
                """.replace("ALL", rows(4000, "cells[#] = seed + #;"))
                        .replace("SOME", rows(1400, "cells[#] = seed + #;")))
                .verify(new Project(scratch));
    }
}
