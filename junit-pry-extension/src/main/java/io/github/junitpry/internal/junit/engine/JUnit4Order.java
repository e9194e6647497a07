package io.github.junitpry.internal.junit.engine;

import java.util.Comparator;
import junit.framework.Test;
import org.junit.platform.engine.TestDescriptor;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.manipulation.Sorter;
import org.junit.runners.ParentRunner;

/** Changes the order of a JUnit 4 class's tests, which its runner decides and not its descriptors. */
public final class JUnit4Order {
    private JUnit4Order() {}

    public static boolean canSort(Class<?> type) {
        RunWith runWith = type.getAnnotation(RunWith.class);
        return runWith == null
                ? !Test.class.isAssignableFrom(type)
                : ParentRunner.class.isAssignableFrom(runWith.value());
    }

    public static void moveToTheEnd(TestDescriptor test) {
        TestDescriptor ofRunner = test;
        while (ofRunner.getUniqueId().getSegments().size() > 2) {
            ofRunner = ofRunner.getParent().orElseThrow();
        }
        try {
            Object last = test.getClass().getMethod("getDescription").invoke(test);
            Request request =
                    (Request) ofRunner.getClass().getMethod("toRequest").invoke(ofRunner);
            new Sorter(Comparator.comparing((Description each) -> each.equals(last))).apply(request.getRunner());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Vintage engine does not give its runner", e);
        }
    }
}
