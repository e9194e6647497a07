package io.github.junitpry;

/** What {@link Pry#intercept} set up. Not for users to implement. */
public interface Interception extends AutoCloseable {
    /** Ends it. Closing twice does no harm. */
    @Override
    void close();
}
