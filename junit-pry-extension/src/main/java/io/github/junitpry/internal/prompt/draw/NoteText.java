package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.answer.Note;
import java.util.function.UnaryOperator;

/** The words of the notes in answers about a recording. */
public final class NoteText {
    private NoteText() {}

    /** {@code isAtPrompt} adds the advice that takes a prompt to follow. */
    public static String of(Note note, boolean isAtPrompt) {
        UnaryOperator<String> advice = words -> isAtPrompt ? words : "";
        return switch (note.kind()) {
            case FOLDED -> "... " + note.count() + " more" + advice.apply(" (" + note.name() + " -a shows them)");
            case CUT_SHORT -> "... " + note.count() + " more (cut short)";
            case START_DROPPED -> "What came before @" + note.count() + " has been dropped from the recording.";
            case DEEPER_CHANGES ->
                note.count() + " more are deeper inside it."
                        + advice.apply(" Ask about a part of it, or type changes -a.");
            case NO_CHANGES -> "Nothing that was recorded has changed " + note.name() + ".";
            case TOO_MANY_OBJECTS ->
                "Note: it leads to very many objects, and changes in the farthest are left out."
                        + advice.apply(" Ask about a part of it.");
            case LIBRARY_CHANGES_UNRECORDED -> "Note: changes inside a library's object are not recorded.";
            case CLOSED_CALLS ->
                "+ marks a call with more inside. story Class#method lists the calls of one method"
                        + (note.count() > 0 ? "." : ", and story -a shows more.");
            case FIRST_OF_SEVERAL -> "That is the first of " + note.count() + " failed assertions.";
            case WALK_LIMIT ->
                "Note: the search reached its limit, so earlier lines may be missing."
                        + advice.apply(" why @N goes on from a row.");
            case OBJECT_CHANGED -> advice.apply("changes " + note.name() + " lists what was done to that object.");
            case UNKNOWN_COMMIT ->
                "Note: git has no commit " + note.name()
                        + ", so no line is marked as changed. Correct junit.pry.since.";
        };
    }

    public static String of(Gap gap) {
        return switch (gap.kind()) {
            case DROPPED -> "The trail goes on in the start of the recording, which has been dropped.";
            case BEFORE_RECORDING -> "It was there when the recording began.";
            case SET_AT_PROMPT -> "It was assigned at the prompt.";
            case NEVER_WRITTEN -> "Its object was made here, and nothing has written it since.";
            case NO_RECORDED_WRITE ->
                "No recorded code has written it: it was set before the recording, or by a library.";
            case LIBRARY_FIELD -> "It is in a field of a library's class, which is not recorded.";
            case PASSED_BY_LIBRARY -> "A library passed it to " + gap.subject() + ".";
            case MOCKED -> gap.subject() + " is mocked, and returned it.";
            case NOT_REPLAYED ->
                "The recording does not show how this line got the value. Another thread may have changed it.";
        };
    }
}
